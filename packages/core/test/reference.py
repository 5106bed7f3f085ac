"""Drives the Python reference SDK through its public API. Reads one JSON request on stdin and prints the answer."""

import json
import logging
import sys

from apcore import ACL, Context, GovernanceProjection, Identity

logging.disable(logging.CRITICAL)


def context_of(call):
    if call["context"] is None:
        return None
    who = call["context"]["identity"]
    context = Context.create(identity=who and Identity(id="id", type=who["type"], roles=tuple(who["roles"])))
    for module in call["context"]["chain"]:
        context = context.child(module)
    return context


def decide(case):
    try:
        acl = ACL.load(case["path"])
    except Exception as error:
        return getattr(error, "code", repr(error))
    answers = []
    for call in case["calls"]:
        seen = None if call["inputs"] is None else GovernanceProjection.of(call["inputs"])
        made = acl.check_access(call["caller"], call["target"], context_of(call), projection=seen)
        answers.append([made.access, made.approval_required, made.matched_rule_index, made.reason])
    return answers


request = json.load(sys.stdin)
own = Context.create(identity=Identity(id="job-1", type="service", roles=("a",), attrs={"n": 1}), data={"k": ["é"], "_x": 1})
json.dump(
    {
        "decisions": [decide(case) for case in request.get("acl", [])],
        "read": [Context.deserialize(wire).serialize() for wire in request.get("contexts", [])],
        "written": own.child("a.b").child("c").serialize(),
    },
    sys.stdout,
)
