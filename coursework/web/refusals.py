"""Requests that are turned away."""

from coursework.common.errors import Message


class Refusal(Exception):
    """An HTTP status with its reason. `retry` is how many seconds to wait before trying again."""

    def __init__(self, status: int, key: str, retry: int = 0, **values: object) -> None:
        super().__init__(key)
        self.status = status
        self.retry = retry
        self.message = Message(f"web.refusal.{key}", seconds=retry, **values)

    @property
    def headers(self) -> dict[str, str]:
        return {"Retry-After": str(self.retry)} if self.retry else {}


def busy() -> Refusal:
    return Refusal(503, "busy", retry=10)
