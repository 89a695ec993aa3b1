"""The whole journey against lti1p3platform, which was written without knowledge of this tool."""

import json
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, PublicFormat
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService

from tests.lti.lms import CLIENT, DEPLOYMENT, INSTRUCTOR, LEARNER, private_key
from tests.lti.school import TOOL
from tests.web.campus import hidden


class Platform(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, lms):
        key = private_key("first")
        self._registration = (
            Registration()
            .set_iss(lms.url)
            .set_client_id(CLIENT)
            .set_deployment_id(DEPLOYMENT)
            .set_oidc_login_url(f"{TOOL}/lti/login")
            .set_launch_url(f"{TOOL}/lti/launch")
            .set_deeplink_launch_url(f"{TOOL}/lti/launch")
            .set_platform_private_key(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode())
            .set_platform_public_key(key.public_key().public_bytes(Encoding.PEM, PublicFormat.PKCS1).decode())
            .set_tool_key_set(lms.tool_keys)
        )

    def get_registration_by_params(self):
        return self._registration


class Login(OIDCLoginAbstract):
    _lti_message_hint = "hint"
    set_lti_message_hint = get_redirect = None


class Message(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


class Gradebook(AssignmentsGradesService):
    find_lineitems = find_lineitem = create_lineitem = update_lineitem = delete_lineitem = get_results = None

    def update_score(self, line_item_id, score):
        self.platform_config.scores.append((line_item_id, score))
        return UpdateScoreStatus.SUCCESS


def test_deep_link_launch_and_score(school):
    lms, platform = school.lms, Platform(lms=school.lms)
    items, platform.scores = f"{lms.url}/items", []

    def answer(path, query, headers, body):
        if path == "/keys":
            return 200, platform.get_jwks()
        if path == "/token":
            return 200, platform.get_access_token(dict(parse_qsl(body)))
        request = SimpleNamespace(method="POST", headers=headers, json=json.loads(body))
        return Gradebook(request, platform, items).handle_update_score(path).code, {}

    def launch(sub, role, prepare):
        client = school.browser()
        sent = client.get(Login(None, platform).prepare_preflight_url(sub), follow_redirects=False)
        message = Message(SimpleNamespace(get_data=dict(parse_qsl(urlsplit(sent.headers["location"]).query))), platform)
        message.set_user_data(sub, [role], "Oona Brill", f"{sub}@example.edu")
        message.set_launch_context_claim("fluids", context_title="Fluids")
        message.set_resource_link_claim("link-1")
        prepare(message)
        fields = message.lti_launch()
        return client.post(fields.pop("launch_url"), data=fields)

    def graded(message):
        message.set_custom_parameters_claim(item["custom"])
        message.set_ags(items, f"{items}/1")

    lms.answer = answer
    school.publish()
    choices = launch("ida", INSTRUCTOR, lambda message: message.set_dl(f"{lms.url}/picked"))
    reply = school.browser().post("/lti/pick", data=hidden(choices) | {"assignment": "hw1"})
    (item,) = platform.validate_deeplinking_resp(hidden(reply))
    school.answer(launch("oona", LEARNER, graded).url.path, "1a", "oona@example.edu")
    assert school.courier.round() == 1
    ((path, score),) = platform.scores
    assert (path, score["userId"], score["scoreGiven"], score["scoreMaximum"]) == ("/items/1/scores", "oona", 1, 3)
