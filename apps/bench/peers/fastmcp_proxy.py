"""FastMCP's proxy in front of a URL or a command. It reuses one session, which is its fastest set-up."""

import asyncio
import sys

from fastmcp import Client
from fastmcp.client.transports import StdioTransport
from fastmcp.server import create_proxy
from loopback import serve


async def main(target: str, *args: str) -> None:
    async with Client(target if target.startswith("http") else StdioTransport(target, list(args))) as client:
        await serve(create_proxy(client).http_app(json_response=True))


asyncio.run(main(*sys.argv[1:]))
