"""A loopback web server that can be told to misbehave."""

import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlparse


def answer(body, status=200, headers=(), promised=None, pause=0.0):
    """`promised` overstates the length. With `pause`, the body trickles out a byte at a time."""

    def send(handler):
        handler.send_response(status)
        for name, value in {"Content-Length": promised or len(body), **dict(headers)}.items():
            handler.send_header(name, str(value))
        handler.end_headers()
        for part in [body[i : i + 1] for i in range(len(body))] if pause else [body]:
            handler.wfile.write(part)
            time.sleep(pause)

    return send


def silence(handler):
    time.sleep(2)


def observations(values):
    """FRED's XML for a dictionary of dates and values."""
    rows = "".join(f'<observation date="{date}" value="{value}"/>' for date, value in values.items())
    return answer(f"<observations>{rows}</observations>".encode())


class Server(ThreadingHTTPServer):
    """Each path has a list of answers, given in turn; the last is repeated."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.answers, self.requests = {}, []
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *problem):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answers = self.server.answers.get(urlparse(self.path).path, [answer(b"no such file", 404)])
        with suppress(OSError):
            (answers.pop(0) if len(answers) > 1 else answers[0])(self)

    def log_message(self, *arguments):
        pass
