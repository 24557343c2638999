"""One line on how a long call is going."""

import sys
import time
import warnings
from typing import Any

_AFTER_SECONDS = 2.0
_EVERY_SECONDS = 0.2


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _tqdm() -> Any:
    try:
        with warnings.catch_warnings():
            # Without ipywidgets it complains, and then prints text, which will do.
            warnings.simplefilter("ignore")
            from tqdm.auto import tqdm
    except ImportError:
        return None
    return tqdm


class Progress:
    """`wanted` is None to show it where someone watches. `most` bounds the values that the call takes."""

    def __init__(self, command: str, wanted: bool | None, most: int | None) -> None:
        self.state = ""
        self._command = command
        self._wanted = wanted
        self._most = most
        self._start = time.monotonic()
        self._next = self._start + (0 if wanted else _AFTER_SECONDS)
        self._bar: Any = None
        self._width = 0

    def show(self, values: int | None) -> None:
        now = time.monotonic()
        if now < self._next or not (_is_watched() if self._wanted is None else self._wanted):
            return
        self._next = now + _EVERY_SECONDS
        state = self.state
        if self._bar is None and not self._width and (tqdm := _tqdm()):
            layout = "{desc}: {elapsed}{postfix}" if values is None else None
            self._bar = tqdm(
                desc=self._command,
                total=self._most,
                initial=values or 0,
                unit=" values",
                leave=False,
                bar_format=layout,
            )
        if self._bar is not None:
            self._bar.set_postfix_str(state, refresh=False)
            self._bar.n = values or 0
            self._bar.refresh()
            return
        counted = "" if values is None else f"{values:,}{f' of at most {self._most:,}' if self._most else ''} values"
        line = ", ".join(part for part in (f"{self._command}: {now - self._start:.0f} s", counted, state) if part)
        self._width = max(self._width, len(line))
        print(f"\r{line:<{self._width}}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        elif self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
