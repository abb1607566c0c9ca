"""A loopback web server that can be told to misbehave."""

import socket
import ssl
import struct
import subprocess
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


def reset(handler):
    handler.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    handler.rfile.close()
    handler.connection.close()


def self_signed(folder):
    """One file with a key and a certificate for 127.0.0.1."""
    options = "-x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    options += " -addext keyUsage=digitalSignature,keyCertSign -keyout key.pem -out certificate.pem"
    subprocess.run(["openssl", "req", *options.split()], cwd=folder, check=True, capture_output=True)
    (folder / "both.pem").write_bytes((folder / "certificate.pem").read_bytes() + (folder / "key.pem").read_bytes())
    return folder / "both.pem"


def observations(values, count=None):
    """FRED's XML for a dictionary of dates and values. `count` is the number in all its pages."""
    rows = "".join(f'<observation date="{date}" value="{value}"/>' for date, value in values.items())
    return answer(f'<observations count="{count or len(values)}">{rows}</observations>'.encode())


class Server(ThreadingHTTPServer):
    """Each path has a list of answers, given in turn; the last is repeated."""

    def __init__(self, certificate=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.answers, self.requests = {}, []
        self.url = f"{'https' if certificate else 'http'}://127.0.0.1:{self.server_port}"
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            self.socket = context.wrap_socket(self.socket, server_side=True)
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
