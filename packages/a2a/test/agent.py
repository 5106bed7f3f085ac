"""An agent on the official Python server, which answers in the way that the message names. It prints its URL."""

import socket

import uvicorn
from a2a.server.agent_execution import AgentExecutor
from a2a.server.request_handlers import DefaultRequestHandler
from a2a.server.routes import create_agent_card_routes, create_jsonrpc_routes
from a2a.server.tasks import InMemoryTaskStore, TaskUpdater
from a2a.types import a2a_pb2 as a2a
from starlette.applications import Starlette


class Answers(AgentExecutor):
    async def execute(self, context, event_queue):
        status = a2a.TaskStatus(state=a2a.TASK_STATE_SUBMITTED)
        await event_queue.enqueue_event(a2a.Task(id=context.task_id, context_id=context.context_id, status=status))
        updater = TaskUpdater(event_queue, context.task_id, context.context_id)
        way = context.message.metadata["skillId"]
        if way == "status":
            return await updater.complete(updater.new_agent_message([a2a.Part(text="Forty-two")]))
        await updater.add_artifact(list(context.message.parts))
        await updater.complete(updater.new_agent_message([a2a.Part(text="Done")]))

    async def cancel(self, context, event_queue):
        raise NotImplementedError


listener = socket.create_server(("127.0.0.1", 0))
url = f"http://127.0.0.1:{listener.getsockname()[1]}"
card = a2a.AgentCard(
    name="answers",
    description="Answers in several ways",
    version="1",
    default_input_modes=["*/*"],
    default_output_modes=["*/*"],
    skills=[a2a.AgentSkill(id=way, name=way, description=way, tags=["test"]) for way in ("status", "echo")],
    capabilities=a2a.AgentCapabilities(streaming=True),
    supported_interfaces=[a2a.AgentInterface(url=f"{url}/", protocol_binding="JSONRPC", protocol_version="1.0")],
)
handler = DefaultRequestHandler(agent_executor=Answers(), task_store=InMemoryTaskStore(), agent_card=card)
app = Starlette(routes=[*create_agent_card_routes(card), *create_jsonrpc_routes(handler, "/")])
print(url, flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="error")).run(sockets=[listener])
