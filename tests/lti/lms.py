"""A strict LMS on a loopback port. It signs and verifies with PyJWT, which the tool does not use."""

import json
import secrets
import threading
import time
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
DL = "https://purl.imsglobal.org/spec/lti-dl/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"
LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
LEARNER, INSTRUCTOR = f"{LIS}membership#Learner", f"{LIS}membership#Instructor"
CLIENT, DEPLOYMENT = "client-1", "deployment-1"
_STORAGE = """<script>
const kept = {};
addEventListener("message", ({data, source, origin}) => {
  if (data.subject === "lti.put_data") kept[origin + data.key] = data.value;
  source.postMessage({...data, subject: data.subject + ".response", value: kept[origin + data.key]}, origin);
});
</script>"""


@cache
def private_key(name):
    return rsa.generate_private_key(65537, 2048)


def posting(url, fields):
    inputs = "".join(f'<input type="hidden" name="{name}" value="{escape(text)}">' for name, text in fields.items())
    return f'<form method="post" action="{escape(url)}">{inputs}</form><script>document.forms[0].submit()</script>'


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        lms, url = self.server.lms, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("content-length", 0))).decode()
        lms.requests.append(url.path)
        try:
            status, reply, *headers = lms.answer(url.path, dict(parse_qsl(url.query)), self.headers, body)
        except (AssertionError, KeyError, jwt.PyJWTError) as error:
            status, reply, headers = 400, {"error": repr(error)}, []
        if status is None:
            return
        self.send_response(status)
        for header in [("Content-Type", "text/html" if isinstance(reply, str) else "application/json"), *headers]:
            self.send_header(*header)
        self.end_headers()
        self.wfile.write((reply if isinstance(reply, str) else json.dumps(reply)).encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass


class Lms:
    """`trouble` maps the end of a path to a function whose answer, if it gives one, replaces the usual."""

    def __init__(self, host="127.0.0.1"):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.lms = self
        self.url = f"http://{host}:{self._server.server_port}"
        # A port can come round again, and the tool remembers keys by their address.
        self.keys_url = f"http://127.0.0.1:{self._server.server_port}/keys?{secrets.token_hex(4)}"
        self.kid = self.key_name = "first"
        self.tool, self.tool_keys, self.audience = None, None, f"{self.url}/token"
        self.requests, self.posted, self.trouble = [], [], {}
        self.grades, self.stamps, self.tokens, self._hints, self._jtis = {}, {}, {}, {}, set()
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()

    def registration(self):
        urls = ("--auth-url", f"{self.url}/auth", "--token-url", f"{self.url}/token", "--keys-url", self.keys_url)
        return (self.url, "--client-id", CLIENT, "--deployment", DEPLOYMENT, *urls)

    def claims(self, sub="7", role=LEARNER, context="fluids", assignment="hw1", person=None):
        item = f"{self.url}/{context}/items/{assignment}?type=1"
        return {
            "iss": self.url,
            "aud": CLIENT,
            "sub": sub,
            "iat": int(time.time()),
            "exp": int(time.time()) + 60,
            f"{CLAIM}version": "1.3.0",
            f"{CLAIM}message_type": "LtiResourceLinkRequest",
            f"{CLAIM}deployment_id": DEPLOYMENT,
            f"{CLAIM}target_link_uri": f"{self.tool}/lti/launch",
            f"{CLAIM}resource_link": {"id": f"{context} {assignment}"},
            f"{CLAIM}roles": [role],
            f"{CLAIM}context": {"id": context, "title": context.title()},
            f"{CLAIM}custom": {"assignment": assignment} if assignment else {},
            AGS: {"lineitem": item, "scope": [f"{SCOPE}score", f"{SCOPE}result.readonly"]},
        } | (person or {})

    def picking(self, role=INSTRUCTOR):
        settings = {"deep_link_return_url": f"{self.url}/picked", "accept_types": ["ltiResourceLink"], "data": "opaque"}
        kind = {f"{CLAIM}message_type": "LtiDeepLinkingRequest", f"{DL}deep_linking_settings": settings}
        return self.claims("1", role, assignment="") | kind

    def sign(self, claims):
        return jwt.encode(claims, private_key(self.key_name), "RS256", {"kid": self.kid})

    def from_tool(self, token, audience):
        key = jwt.PyJWKSet.from_dict(self.tool_keys)[jwt.get_unverified_header(token)["kid"]]
        return jwt.decode(token, key, ["RS256"], {"require": ["iat", "exp"]}, audience=audience, issuer=CLIENT)

    def login(self, claims):
        """The fields of a login whose hint, like Moodle's, is good once."""
        self._hints[hint := secrets.token_hex(8)] = claims
        target = f"{self.tool}/lti/launch"
        return {
            "iss": self.url,
            "client_id": CLIENT,
            "login_hint": "who",
            "lti_message_hint": hint,
            "target_link_uri": target,
        }

    def authorise(self, query):
        fixed = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
        fixed |= {"client_id": CLIENT, "login_hint": "who", "redirect_uri": f"{self.tool}/lti/launch"}
        assert fixed.items() <= query.items()
        claims = {"nonce": query["nonce"]} | self._hints.pop(query["lti_message_hint"])
        return {"state": query["state"], "id_token": self.sign({k: v for k, v in claims.items() if v is not None})}

    def course_page(self, claims, **more):
        return f"{self.url}/course?{urlencode(self.login(claims) | more)}"

    def answer(self, path, query, headers, body):
        page = path.rpartition("/")[2]
        if page in self.trouble and (instead := self.trouble[page]()):
            return instead
        match page:
            case "keys":
                key = jwt.algorithms.RSAAlgorithm.to_jwk(private_key(self.key_name).public_key(), as_dict=True)
                return 200, {"keys": [{"kty": "oct", "k": "c2VjcmV0", "kid": self.kid}, key | {"kid": self.kid}]}
            case "course":
                frame = f'<iframe name="tool" src="/start?{escape(urlencode(query))}" width="900" height="640">'
                return 200, f'<h1>An LMS</h1><iframe name="keeper" src="/storage" hidden></iframe>{frame}</iframe>'
            case "storage":
                return 200, _STORAGE
            case "start":
                return 200, posting(f"{self.tool}/lti/login", query)
            case "auth":
                return 200, posting(query["redirect_uri"], self.authorise(query))
            case "picked":
                (item,) = self.from_tool(dict(parse_qsl(body))["JWT"], self.url)[f"{DL}content_items"]
                return 200, f"<p>Added {escape(item['title'])}</p>"
            case "token":
                return 200, self._token(dict(parse_qsl(body)))
            case "scores" | "results":
                scope = SCOPE + ("score" if page == "scores" else "result.readonly")
                if scope not in self.tokens.get(headers["authorization"].removeprefix("Bearer "), ()):
                    return 401, {}
                assert query["type"] == "1"
                context, _, assignment, _ = path[1:].split("/")
                if page == "results":
                    return 200, self._results((context, assignment, query["user_id"]))
                assert headers["content-type"] == "application/vnd.ims.lis.v1.score+json"
                return self._score(context, assignment, json.loads(body))
        return 404, {}

    def _token(self, form):
        assert form["grant_type"] == "client_credentials"
        assert form["client_assertion_type"] == "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
        claims = self.from_tool(form["client_assertion"], self.audience)
        assert claims["sub"] == CLIENT
        assert claims["jti"] not in self._jtis
        self._jtis.add(claims["jti"])
        self.tokens[token := secrets.token_hex(8)] = form["scope"].split()
        return {"access_token": token, "token_type": "Bearer", "expires_in": 3600}

    def _results(self, cell):
        given, most = self.grades.get(cell) or (None, 1)
        return [{"userId": cell[2], "resultScore": given and round(given / most * 100, 5), "resultMaximum": 100}]

    def _score(self, context, assignment, score):
        cell, when = (context, assignment, score["userId"]), datetime.fromisoformat(score["timestamp"])
        assert when.tzinfo
        assert when.timestamp() < time.time() + 60
        assert score["activityProgress"] in ("Initialized", "Started", "InProgress", "Submitted", "Completed")
        graded = score["gradingProgress"] == "FullyGraded"
        assert graded == ("scoreGiven" in score)
        assert not graded or 0 <= score["scoreGiven"] <= score["scoreMaximum"] > 0
        self.posted.append(score)
        if int(when.timestamp()) <= self.stamps.get(cell, 0):
            return 409, {"reason": "not later than the last"}
        self.stamps[cell] = int(when.timestamp())
        self.grades[cell] = (score["scoreGiven"], score["scoreMaximum"]) if graded else None
        return self.trouble["stored"]() if "stored" in self.trouble else (200, {})
