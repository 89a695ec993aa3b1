"""The reply that tells an LMS which assignment an activity is for."""

import json
import secrets
from datetime import timedelta

from joserfc.jwk import RSAKey
from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.lti.keys import signed
from grader.lti.launch import CLAIM, DEEP_LINKING, Picking
from grader.store.lti import Platform, add_pending

_PICKING_LASTS = timedelta(hours=1)


def offer(db: Connection, picking: Picking) -> str:
    """A ticket with which one assignment can be picked. It needs no cookie."""
    ticket = secrets.token_urlsafe(24)
    add_pending(db, ticket, picking, _PICKING_LASTS)
    return ticket


def points_of(terms: Assignment) -> float:
    return round(sum(policy.points for row in terms.policies for policy in row), 6)


def reply(key: RSAKey, platform: Platform, picking: Picking, terms: Assignment, launch_url: str) -> str:
    item: dict[str, object] = {
        "type": "ltiResourceLink",
        "title": terms.title,
        "url": launch_url,
        # Canvas's rosters have logins and no emails, and its launches carry a login only when asked.
        "custom": {"assignment": terms.id, "login": "$User.username"},
    }
    if points := points_of(terms):
        item["lineItem"] = {"label": terms.title, "scoreMaximum": points, "resourceId": terms.id}
    claims = {
        "iss": platform.client_id,
        "aud": platform.issuer,
        "nonce": secrets.token_urlsafe(18),
        f"{CLAIM}deployment_id": picking.deployment,
        f"{CLAIM}message_type": "LtiDeepLinkingResponse",
        f"{CLAIM}version": "1.3.0",
        f"{DEEP_LINKING}content_items": [item],
    }
    data = json.loads(picking.data)
    return signed(key, claims if data is None else claims | {f"{DEEP_LINKING}data": data})
