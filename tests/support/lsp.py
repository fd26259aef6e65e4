"""A small LSP client that drives the real server in a subprocess. It shares no code with the server."""

import itertools
import json
import queue
import re
import subprocess
import sys
import tempfile
import threading

PATIENCE = 120
MODERN = {
    "textDocument": {
        "publishDiagnostics": {"relatedInformation": True},
        "completion": {"completionItem": {"snippetSupport": True, "documentationFormat": ["markdown"]}},
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
    }
}
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
# Where the capability that allows a request is not simply its name followed by "Provider".
_CAPABILITIES = {
    "codeAction/resolve": "codeActionProvider.resolveProvider",
    "codeLens/resolve": "codeLensProvider.resolveProvider",
    "completionItem/resolve": "completionProvider.resolveProvider",
    "inlayHint/resolve": "inlayHintProvider.resolveProvider",
    "textDocument/formatting": "documentFormattingProvider",
    "textDocument/onTypeFormatting": "documentOnTypeFormattingProvider",
    "textDocument/prepareRename": "renameProvider.prepareProvider",
    "textDocument/rangeFormatting": "documentRangeFormattingProvider",
    "textDocument/semanticTokens/full": "semanticTokensProvider.full",
    "textDocument/semanticTokens/range": "semanticTokensProvider.range",
    "workspace/executeCommand": "executeCommandProvider",
    "workspace/symbol": "workspaceSymbolProvider",
}
_SYNC_OPTIONS = {"didOpen": "openClose", "didClose": "openClose", "didChange": "change", "didSave": "save"}


class NotAdvertised(AssertionError):
    """A real editor would not have sent this."""


class ResponseError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


class Client:
    def __init__(self, capabilities=MODERN, options=None, root=None, command=(sys.executable, "-m", "cesm_lsp")):
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed by close)
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log)
        self.patience = PATIENCE
        self.unread = []
        self.configuration = {}
        self._incoming = queue.Queue()
        self._ids = itertools.count(1)
        threading.Thread(target=self._read, daemon=True).start()
        params = {"processId": None, "rootUri": root, "capabilities": capabilities, "initializationOptions": options}
        self.capabilities = self.request("initialize", params)["capabilities"]
        self.encoding = self.capabilities.get("positionEncoding", "utf-16")
        self.notify("initialized", {})

    def _read(self):
        stream = self.process.stdout
        while header := stream.readline():
            while stream.readline().strip():
                pass
            self._incoming.put(json.loads(stream.read(int(header.split(b":")[1]))))
        self._incoming.put(None)

    def _send(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def require(self, capability):
        found = self.capabilities
        for name in capability.split("."):
            found = found.get(name) if isinstance(found, dict) else None
        if not found and found != {}:
            raise NotAdvertised(capability)
        return found

    def _refuse_unadvertised(self, method, params):
        scope, _, name = method.partition("/")
        if method in _CAPABILITIES:
            self.require(_CAPABILITIES[method])
        elif scope == "textDocument":
            self.require(f"{name}Provider")
        context = params.get("context", {}) if isinstance(params, dict) else {}
        trigger = context.get("triggerCharacter")
        if trigger and trigger not in self.require("completionProvider.triggerCharacters"):
            raise NotAdvertised(f"the trigger character {trigger!r}")

    def notify(self, method, params):
        option = _SYNC_OPTIONS.get(method.removeprefix("textDocument/"))
        # A bare number is the older way to ask for every change.
        if option and not isinstance(self.require("textDocumentSync"), int):
            self.require(f"textDocumentSync.{option}")
        self._send(method=method, params=params)

    def ask(self, method, params):
        """Sends anything, advertised or not."""
        number = next(self._ids)
        self._send(id=number, method=method, params=params)
        return number

    def answer(self, number):
        message = self.wait(lambda message: message.get("id") == number and "method" not in message)
        if "error" in message:
            raise ResponseError(message["error"])
        return message["result"]

    def request(self, method, params):
        self._refuse_unadvertised(method, params)
        return self.answer(self.ask(method, params))

    def wait(self, is_wanted):
        for index, message in enumerate(self.unread):
            if is_wanted(message):
                return self.unread.pop(index)
        while True:
            message = self._incoming.get(timeout=self.patience)
            assert message is not None, f"the server ended: {self.log()}"
            if "id" in message and "method" in message:
                items = message["params"]["items"] if message["method"] == "workspace/configuration" else None
                self._send(
                    id=message["id"], result=items and [self.configuration.get(each["section"]) for each in items]
                )
            if is_wanted(message):
                return message
            self.unread.append(message)

    def notification(self, method, is_wanted=lambda params: True):
        return self.wait(lambda each: each.get("method") == method and is_wanted(each.get("params"))).get("params")

    def open(self, text, uri="file:///study/data.yaml", language="yaml"):
        self.notify(
            "textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}}
        )
        return Document(self, uri, text)

    def log(self):
        self._log.seek(0)
        return self._log.read().decode()

    def close(self):
        self.process.stdin.close()
        try:
            self.process.wait(PATIENCE)
            return self.log()
        finally:
            self.process.kill()
            self._log.close()


class Document:
    def __init__(self, client, uri, text):
        self.client, self.uri, self.text, self.version = client, uri, text, 1

    def position(self, offset):
        before = self.text[:offset]
        start = max(before.rfind("\n"), before.rfind("\r")) + 1
        codec, size = _CODECS[self.client.encoding]
        line = before.count("\n") + before.count("\r") - before.count("\r\n")
        return {"line": line, "character": len(before[start:].encode(codec)) // size}

    def offset(self, position):
        starts = itertools.chain([0], (found.end() for found in re.finditer(r"\r\n?|\n", self.text)))
        start = next(itertools.islice(starts, position["line"], None))
        codec, size = _CODECS[self.client.encoding]
        units = self.text[start : start + position["character"]].encode(codec)[: position["character"] * size]
        return start + len(units.decode(codec))

    def range(self, start, end):
        return {"start": self.position(start), "end": self.position(end)}

    def covered(self, place):
        return self.text[self.offset(place["start"]) : self.offset(place["end"])]

    def edit(self, start, end, text):
        self.send_change(self.range(start, end), text)
        self.text = self.text[:start] + text + self.text[end:]

    def send_change(self, place, text):
        """Changes the server's copy only."""
        self.version += 1
        identity, change = {"uri": self.uri, "version": self.version}, {"range": place, "text": text}
        self.client.notify("textDocument/didChange", {"textDocument": identity, "contentChanges": [change]})

    def replace(self, old, new):
        start = self.text.index(old)
        self.edit(start, start + len(old), new)

    def apply(self, edits):
        if isinstance(edits, dict):
            edits = edits["changes"][self.uri] if "changes" in edits else edits["documentChanges"][0]["edits"]
        spans = [
            (self.offset(each["range"]["start"]), self.offset(each["range"]["end"]), each["newText"]) for each in edits
        ]
        for span in sorted(spans, reverse=True):
            self.edit(*span)

    def diagnostics(self, is_wanted=lambda found: True):
        """Those published for the current version."""

        def is_current(params):
            return (
                params["uri"] == self.uri and params.get("version") == self.version and is_wanted(params["diagnostics"])
            )

        return self.client.notification("textDocument/publishDiagnostics", is_current)["diagnostics"]

    def request(self, method, **params):
        method = method if method.startswith("cesm/") else f"textDocument/{method}"
        return self.client.request(method, {"textDocument": {"uri": self.uri}, **params})

    def at(self, method, before, **params):
        """A request just after the first occurrence of some text."""
        return self.request(method, position=self.position(self.text.index(before) + len(before)), **params)

    def actions(self, before, **context):
        offset = self.text.index(before) + len(before)
        found = self.request("codeAction", range=self.range(offset, offset), context={"diagnostics": [], **context})
        return {action["title"]: action for action in found}

    def close(self):
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})
