"""Calls the server at a URL with the official Python client, and prints what it got as JSON."""

import asyncio
import json
import sys

from mcp import Client


async def visit(url, mode):
    async with Client(url, mode=mode, read_timeout_seconds=60) as client:
        await client.list_tools()
        progress = []

        async def on_progress(_done, _total, message):
            progress.append(message)

        odd = await client.call_tool("odd", {}, progress_callback=on_progress)
        part = await client.call_tool("rows", {})
        rows = list(part.structured_content["rows"])
        while handle := part.meta["apcore/cut"].get("continue"):
            part = await client.call_tool("rows", {"_continue": handle})
            rows += part.structured_content["rows"]
        return {
            "odd": odd.structured_content,
            "odd_text": json.loads(odd.content[0].text),
            "progress": progress,
            "error": (await client.call_tool("fails", {})).content[0].text,
            "resource": (await client.read_resource("note://odd")).contents[0].text,
            "shapes": (await client.call_tool("shapes", {})).structured_content,
            "ids": [row["id"] for row in rows],
        }


async def main(url):
    print(json.dumps([await visit(url, mode) for mode in ("legacy", "auto")]))


asyncio.run(main(sys.argv[1]))
