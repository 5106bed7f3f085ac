"""FastMCP's proxy in front of a URL or a command. It reuses one session, which is its fastest set-up."""

import asyncio
import socket
import sys

import uvicorn
from fastmcp import Client
from fastmcp.client.transports import StdioTransport
from fastmcp.server import create_proxy


async def main(target: str, *args: str) -> None:
    async with Client(target if target.startswith("http") else StdioTransport(target, list(args))) as client:
        app = create_proxy(client).http_app(json_response=True)
        listener = socket.create_server(("127.0.0.1", 0))
        # Accepted sockets inherit this, as they have it when uvicorn opens the port itself.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        print(f"Serving at http://127.0.0.1:{listener.getsockname()[1]}/mcp", file=sys.stderr, flush=True)
        await uvicorn.Server(uvicorn.Config(app, log_level="error")).serve([listener])


asyncio.run(main(*sys.argv[1:]))
