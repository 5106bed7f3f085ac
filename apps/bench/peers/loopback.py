"""Serves an app on a free port of loopback, and says on stderr where."""

import socket
import sys

import uvicorn


async def serve(app) -> None:
    listener = socket.create_server(("127.0.0.1", 0))
    # Accepted sockets inherit this, as they have it when uvicorn opens the port itself.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(f"Serving at http://127.0.0.1:{listener.getsockname()[1]}/mcp", file=sys.stderr, flush=True)
    await uvicorn.Server(uvicorn.Config(app, log_level="error")).serve([listener])
