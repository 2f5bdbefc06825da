"""A channel: news over a socket, without waiting for the other end."""

import contextlib
import pickle
import socket

from search.runtime.workers.news import News

_HEADER = 8  # bytes, for the length of a pickle


class Channel:
    """What the socket cannot take yet is kept, and goes out during later calls."""

    def __init__(self, end: socket.socket) -> None:
        self.socket = end
        self.socket.setblocking(False)
        self.unsent: News | None = None
        self.outgoing = bytearray()
        self.incoming = bytearray()
        self.lost = False

    def send(self, news: News) -> None:
        self.unsent = news if self.unsent is None else self.unsent.then(news)
        self._flush()

    def receive(self) -> list[News]:
        self._flush()
        try:
            while block := self.socket.recv(1 << 16):
                self.incoming += block
            self.lost = True
        except OSError as error:
            self.lost = not isinstance(error, BlockingIOError)
        received = []
        while len(self.incoming) >= (stop := _HEADER + int.from_bytes(self.incoming[:_HEADER])):
            received.append(pickle.loads(self.incoming[_HEADER:stop]))
            del self.incoming[:stop]
        return received

    def finish(self) -> None:
        """Wait until everything has gone out."""
        self.socket.setblocking(True)
        self._flush()

    def _flush(self) -> None:
        with contextlib.suppress(OSError):  # the socket is full, or the other end has gone
            while self.outgoing or self.unsent is not None:
                if not self.outgoing:
                    message, self.unsent = pickle.dumps(self.unsent), None
                    self.outgoing += len(message).to_bytes(_HEADER) + message
                del self.outgoing[: self.socket.send(self.outgoing, socket.MSG_NOSIGNAL)]
