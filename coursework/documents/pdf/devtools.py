"""A browser driven by the DevTools protocol over a pair of pipes. No port is opened, and it ends when we do."""

import contextlib
import json
import os
import queue
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, BinaryIO

_CLOSE_SECONDS = 5


class BrowserFault(Exception):
    """What went wrong, in the browser's or the system's words."""


def _start(command: list[str], reads: int, writes: int, log: BinaryIO) -> "subprocess.Popen[bytes]":
    command = [*command, "--remote-debugging-pipe"]
    if sys.platform == "win32":
        import msvcrt

        handles = [msvcrt.get_osfhandle(end) for end in (reads, writes)]
        for handle in handles:
            os.set_handle_inheritable(handle, True)
        command.append(f"--remote-debugging-io-pipes={handles[0]},{handles[1]}")
        inherited = subprocess.STARTUPINFO(lpAttributeList={"handle_list": handles})
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, startupinfo=inherited)
    # The browser wants the pipes as descriptors 3 and 4, which Popen cannot arrange.
    shell = ["/bin/sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >&2', "sh"]
    return subprocess.Popen([*shell, *command], stdin=reads, stdout=writes, stderr=log)


class DevTools:
    def __init__(self, command: list[str], log: Path) -> None:
        its_input, self._output = os.pipe()
        our_input, its_output = os.pipe()
        self._messages: queue.Queue[bytes | None] = queue.Queue()
        self._events: list[dict[str, Any]] = []
        self._calls = 0
        threading.Thread(target=self._listen, args=(our_input,), daemon=True).start()
        try:
            with log.open("wb") as file:
                self._process = _start(command, its_input, its_output, file)
        except OSError:
            os.close(self._output)
            raise
        finally:
            os.close(its_input)
            os.close(its_output)

    def _listen(self, pipe: int) -> None:
        """In a thread, since Windows cannot wait on a pipe for a limited time. A zero byte ends each message."""
        unread = bytearray()
        while chunk := os.read(pipe, 1 << 20):
            unread += chunk
            if b"\0" in chunk:
                *whole, unread = unread.split(b"\0")
                for message in whole:
                    self._messages.put(bytes(message))
        os.close(pipe)
        self._messages.put(None)

    def _next(self, deadline: float) -> dict[str, Any]:
        try:
            data = self._messages.get(timeout=max(deadline - time.monotonic(), 0))
        except queue.Empty:
            raise BrowserFault("timeout") from None
        if data is None:
            raise BrowserFault("the pipe was closed")
        message: dict[str, Any] = json.loads(data)
        if message.get("method") == "Inspector.targetCrashed":
            raise BrowserFault("the page crashed")
        return message

    def call(self, method: str, seconds: float, session: str | None = None, **parameters: object) -> Any:
        """Send a command of the protocol and return its result. `session` addresses it to one tab."""
        self._calls += 1
        request = {"id": self._calls, "method": method, "params": parameters}
        if session:
            request["sessionId"] = session
        os.write(self._output, json.dumps(request).encode() + b"\0")
        deadline = time.monotonic() + seconds
        self._events = []
        while (message := self._next(deadline)).get("id") != self._calls:
            self._events.append(message)
        if "error" in message:
            raise BrowserFault(message["error"].get("message", method))
        return message["result"]

    def wait_for(self, seconds: float, **parameters: object) -> None:
        """Wait until an event with these parameters has come, during the last call or after it."""
        deadline = time.monotonic() + seconds
        while not any(parameters.items() <= event.get("params", {}).items() for event in self._events):
            self._events = [self._next(deadline)]

    def close(self) -> None:
        os.close(self._output)
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_CLOSE_SECONDS)
        self._process.kill()
        self._process.wait()
