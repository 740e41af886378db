"""What a server that is an LTI tool holds."""

from coursework.common.errors import InputError
from coursework.common.files import digest
from coursework.course.course import Course
from coursework.course.platform import Lti, origin
from coursework.term.ledger import Ledger
from coursework.web.lti.courier import Courier
from coursework.web.lti.platform import Platform
from coursework.web.lti.signing import Signer
from coursework.web.lti.tickets import Tickets
from coursework.web.refusals import Refusal
from coursework.web.site import Site, Visit


def address(course: Course, route: str) -> str:
    """Return a route's full address.

    The routes stand beside `/staff`, since a cookie holds in the folder of the page that set it.
    """
    if not origin(course.settings.web.address):
        raise InputError("lti.address").at(str(course.path), "web", "address")
    return f"{course.settings.web.address.rstrip('/')}/lti-{route}"


class Tool:
    def __init__(self, site: Site, settings: Lti) -> None:
        self.settings = settings
        self.signer = Signer(site.course)
        self.target = address(site.course, "launch")
        self.platform = Platform(settings, self.signer)
        self.ledger = Ledger(site.term.record, digest(settings.issuer.encode()))
        self.courier = Courier(site, self.ledger, self.platform)
        self.logins = Tickets[dict[str, str]]()
        self.staff_tickets = Tickets[str]()


def tool_of(visit: Visit) -> Tool:
    tool: Tool | None = visit.request.app.state.tool
    if not tool:
        raise Refusal(404, "not_found")
    return tool
