"""Small helpers for sentences that users read."""

from collections.abc import Iterable

NO_BREAK_SPACES = "\u00a0\u2007\u202f"
CURLY_QUOTES = "“”„‘’‚"
_LOOKALIKES = (
    (NO_BREAK_SPACES, "a no-break space: replace it with an ordinary one"),
    (CURLY_QUOTES, "curly quotes, as a word processor writes them: use straight ones"),
    ("−–—", "a typographic dash: use a plain hyphen (-)"),
    ("\u200b\u200c\u200d\u2060\ufeff", "an invisible character: type it afresh"),
)


def printable(text: str) -> str:
    """The text on one line, with everything that a terminal would act on or hide spelt out."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def clipped(text: str, limit: int = 60) -> str:
    return printable(text if len(text) <= limit else text[: limit - 1] + "…")


def quoted(text: str) -> str:
    return f'"{clipped(text)}"'


def listed(words: Iterable[str], conjunction: str = "or") -> str:
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def with_article(noun: str) -> str:
    vowel = noun[:1].lower() in "aeiou" and not noun.lower().startswith(("uni", "use", "uri"))
    return f"{'an' if vowel else 'a'} {noun}"


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def number_text(number: float, beside: float | None = None) -> str:
    """With every digit, where it would otherwise look equal to the number that it is said to differ from."""
    text = f"{number:,.10g}"
    return f"{number:,}" if beside is not None and beside != number and text == f"{beside:,.10g}" else text


def lookalike_note(text: str) -> str:
    """A sentence, with a leading space, on a character that is not what it seems; or nothing."""
    for characters, note in _LOOKALIKES:
        if any(char in text for char in characters):
            return f" {quoted(text)} contains {note}."
    return ""
