"""The command `lti`."""

from coursework.cli.options import AssignmentName, CourseFile, Json, Language, TopicName, open_course
from coursework.cli.terminal import print_json, say, warn
from coursework.common.errors import Message

_FIELDS = ("url", "version", "keys", "login", "redirect", "linking", "grades", "privacy")
_TABLE = """[lti]
issuer = "https://moodle.example.edu"   # Platform ID
client_id = "..."                       # Client ID
deployment_id = "..."                   # Deployment ID"""


def lti(
    as_json: Json = False,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from coursework.course.settings import LOCAL_ADDRESS
    from coursework.web.lti.signing import Signer
    from coursework.web.lti.tool import address

    course = open_course(course_file, topic, language, assignment, whole_term=True)
    addresses = {route: address(course, route) for route in ("launch", "login", "keys")}
    words = course.words
    pem = Signer(course).public_pem.decode()
    if course.settings.web.address == LOCAL_ADDRESS:
        warn(words, Message("lti.setup.local"))
    if as_json:
        print_json({**addresses, "public_key": pem})
        return
    say(words, Message("lti.setup.start"))
    for field in _FIELDS:
        say(words, Message(f"lti.setup.{field}", **addresses), indent=2)
    print()
    say(words, Message("lti.setup.pem"))
    print(pem)
    if named := course.settings.lti:
        say(words, Message("lti.setup.named", issuer=named.issuer, client=named.client_id))
    else:
        say(words, Message("lti.setup.back"))
        print(_TABLE)
        say(words, Message("lti.setup.where"))
