"""FastMCP with one tool, without sessions and with JSON answers, which is its fastest set-up."""

import asyncio

from fastmcp import FastMCP
from loopback import serve
from typing_extensions import TypedDict

server = FastMCP("peer")


class Sum(TypedDict):
    sum: int


@server.tool(name="math-add0")
async def add(a: int, b: int) -> Sum:
    """Add two numbers"""
    return {"sum": a + b}


asyncio.run(serve(server.http_app(json_response=True, stateless_http=True)))
