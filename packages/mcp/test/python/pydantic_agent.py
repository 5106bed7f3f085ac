"""Runs a pydantic-ai agent with a scripted model against the server at a URL, and prints what the model was given."""

import asyncio
import json
import re
import sys

import jsonschema
from pydantic_ai import Agent
from pydantic_ai.mcp import MCPToolset
from pydantic_ai.messages import ModelResponse, TextPart, ToolCallPart, ToolReturnPart
from pydantic_ai.models.function import FunctionModel

seen = {}


def model(messages, info):
    """Calls each tool once, and follows every handle that a result tells it of. It keeps to the listed schemas."""
    schemas = {tool.name: tool.parameters_json_schema for tool in info.function_tools}
    if len(messages) == 1:
        return ModelResponse(parts=[ToolCallPart(name, {}) for name in ("rows", "odd", "shapes", "words")])
    calls = []
    for part in messages[-1].parts:
        assert isinstance(part, ToolReturnPart), part
        given = json.loads(part.model_response_str())
        seen.setdefault(part.tool_name, []).append(given)
        if handle := re.search(r'"_continue": "(.+?)"', given.get("_truncated", "")):
            arguments = {"_continue": handle[1]}
            jsonschema.validate(arguments, schemas[part.tool_name])
            calls.append(ToolCallPart(part.tool_name, arguments))
    return ModelResponse(parts=calls or [TextPart("Done")])


asyncio.run(Agent(FunctionModel(model), toolsets=[MCPToolset(sys.argv[1])]).run("Read everything"))
print(json.dumps(seen))
