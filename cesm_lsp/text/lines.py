"""Looking around an offset in a plain string, whatever its line ends."""

import re

LINE_BREAK = re.compile(r"\r\n?|\n")
_SPACES = re.compile(r" *")
_LEAD = re.compile(r" *(?:- +)*")
_FILLED_LINE = re.compile(r"(?<![^\r\n])( *)(?=[^ \r\n])")
_WINDOW = 1024


def line_start(text: str, offset: int) -> int:
    # Searched in windows, or a file without CR would be scanned back to its start every time.
    while offset > 0:
        near = max(offset - _WINDOW, 0)
        found = max(text.rfind("\n", near, offset), text.rfind("\r", near, offset))
        if found >= 0:
            return found + 1
        offset = near
    return 0


def line_end(text: str, offset: int) -> int:
    # A series may be one line of megabytes, through which a pattern is many times slower.
    for near in range(offset, len(text), _WINDOW):
        feed = text.find("\n", near, near + _WINDOW)
        found = text.find("\r", near, near + _WINDOW if feed < 0 else feed)
        if found >= 0 or feed >= 0:
            return feed if found < 0 else found
    return len(text)


def next_line(text: str, offset: int) -> int:
    return skip(LINE_BREAK, text, line_end(text, offset))


def line_above(text: str, start: int) -> int:
    """From the start of a line that is not the first."""
    return line_start(text, start - 1 - text.endswith("\r\n", 0, start))


def column(text: str, offset: int) -> int:
    return offset - line_start(text, offset)


def skip(pattern: re.Pattern[str], text: str, offset: int) -> int:
    """The offset after whatever the pattern matches there."""
    found = pattern.match(text, offset)
    return found.end() if found else offset


def indentation(text: str, offset: int) -> int:
    start = line_start(text, offset)
    return skip(_SPACES, text, start) - start


def margin_at(text: str, offset: int) -> int:
    """The column at which a line goes on after its indentation and dashes."""
    start = line_start(text, offset)
    return skip(_LEAD, text, start) - start


def shifted(text: str, by: int, first: bool = True) -> str:
    """With each line indented further, or less. The first may be left as it is."""
    start = 0 if first else line_end(text, 0)
    lines = _FILLED_LINE.sub(lambda found: " " * max(len(found[1]) + by, 0), text[start:]) if by else text[start:]
    return text[:start] + lines


def newline_at(text: str, offset: int = 0) -> str:
    """The line end in use around an offset."""
    found = LINE_BREAK.search(text, offset) or LINE_BREAK.search(text)
    return found.group() if found else "\n"
