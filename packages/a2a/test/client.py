"""Talks to the agent at a URL with the official Python client, and prints what it saw as JSON."""

import asyncio
import json
import sys

import httpx
from a2a.client import A2ACardResolver, ClientConfig, create_client
from a2a.types import a2a_pb2 as a2a
from google.protobuf.json_format import MessageToDict, ParseDict


def request(skill, data, **configuration):
    message = {"messageId": "m", "role": "ROLE_USER", "parts": [{"data": data}], "metadata": {"skillId": skill}}
    return ParseDict({"message": message, "configuration": configuration}, a2a.SendMessageRequest())


def with_file(sent):
    sent.message.parts.append(a2a.Part(raw=bytes([0, 255, 254]), filename="a.png", media_type="image/png"))
    return sent


async def events(client, sent):
    return [MessageToDict(event) async for event in client.send_message(sent)]


async def visit(http, card):
    plain, streaming = [await create_client(card, ClientConfig(streaming=on, httpx_client=http, supported_protocol_bindings=["JSONRPC", "HTTP+JSON"])) for on in (False, True)]
    [added] = await events(plain, request("math.add", {"a": 1, "b": 2}))
    [begun] = await events(plain, request("job.wait", {}, returnImmediately=True))
    seen = {
        "added": MessageToDict(await plain.get_task(a2a.GetTaskRequest(id=added["task"]["id"]))),
        "streamed": await events(streaming, request("text.count", {})),
        "held": await events(streaming, request("bank.pay", {"amount": 1})),
        "canceled": MessageToDict(await plain.cancel_task(a2a.CancelTaskRequest(id=begun["task"]["id"]))),
        "odd": await events(streaming, request("text.odd", {})),
        "copied": await events(plain, with_file(request("file.copy", {}))),
        "skills": [skill.id for skill in (await plain.get_extended_agent_card(a2a.GetExtendedAgentCardRequest())).skills],
    }
    try:
        await plain.get_task(a2a.GetTaskRequest(id="none"))
    except Exception as error:
        seen["missing"] = type(error).__name__
    return seen


async def main(url, authorization):
    async with httpx.AsyncClient(headers={"authorization": authorization}, timeout=30, trust_env=False) as http:
        card = await A2ACardResolver(http, url).get_agent_card()
        seen = {}
        for interface in card.supported_interfaces:
            narrowed = a2a.AgentCard()
            narrowed.CopyFrom(card)
            del narrowed.supported_interfaces[:]
            narrowed.supported_interfaces.append(interface)
            seen[f"{interface.protocol_binding} {interface.protocol_version}"] = await visit(http, narrowed)
        print(json.dumps({"seen": seen, "schemes": [scheme.WhichOneof("scheme") for scheme in card.security_schemes.values()]}))


asyncio.run(main(*sys.argv[1:]))
