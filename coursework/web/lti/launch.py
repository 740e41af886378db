"""A launch's token: checked, and read into plain values."""

from dataclasses import dataclass

from coursework.course.platform import Lti
from coursework.web.lti.platform import SCORE_SCOPE, Platform, PlatformError
from coursework.web.lti.signing import ALGORITHM
from coursework.web.refusals import Refusal

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
VERSION = "1.3.0"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_MEMBER = "http://purl.imsglobal.org/vocab/lis/v2/membership"
# Roles in this course alone: an instructor of the institution may be a student here.
_STAFF = (f"{_MEMBER}#Instructor", f"{_MEMBER}/Instructor#TeachingAssistant", f"{_MEMBER}#Administrator", "Instructor")
_LEARNERS = (f"{_MEMBER}#Learner", "Learner")
_CLOCKS_DIFFER = 60
"""The platform's clock may be so many seconds from ours."""

Claims = dict[str, object]


@dataclass(frozen=True)
class Launch:
    user: str
    name: str
    email: str
    number: str
    is_staff: bool
    assignment: str
    line_item: str
    """Where a score goes, if the activity takes one."""
    return_to: str
    """Set only where staff are asked to pick an assignment."""
    return_data: str


def require(holds: object, check: str) -> None:
    if not holds:
        raise Refusal(403, "lti_launch", check=check)


def _at(claims: object, *path: str) -> object:
    """Return the value at this path of names, or None where the claims have another shape."""
    for name in path:
        if not isinstance(claims, dict):
            return None
        claims = claims.get(name)
    return claims


def _text(claims: Claims, *path: str) -> str:
    value = _at(claims, *path)
    return value if isinstance(value, str) else ""


def _list(claims: Claims, *path: str) -> list[object]:
    value = _at(claims, *path)
    return value if isinstance(value, list) else []


def _verified(token: str, settings: Lti, platform: Platform) -> Claims:
    """Return the token's claims, once its signature, issuer, audience and times have been checked."""
    import jwt

    try:
        key = platform.key(jwt.get_unverified_header(token).get("kid"))
        require(key, "kid")
        assert key
        return jwt.decode(
            token,
            key.key,
            [ALGORITHM],
            options={"require": ["exp", "iat", "iss", "aud", "sub"]},
            audience=settings.client_id,
            issuer=settings.issuer,
            leeway=_CLOCKS_DIFFER,
        )
    except jwt.PyJWTError as error:
        raise Refusal(403, "lti_launch", check=type(error).__name__) from None
    except PlatformError as error:
        raise Refusal(502, "lti_keys", detail=str(error)) from None


def _is_for_us(claims: Claims, settings: Lti) -> bool:
    """Whether we are the authorised party. Only a token with a single audience need not name one."""
    if "azp" in claims:
        return claims["azp"] == settings.client_id
    return len(_list(claims, "aud")) < 2


def _has_role(claims: Claims, roles: tuple[str, ...]) -> bool:
    return any(role in roles for role in _list(claims, CLAIM + "roles"))


def _name(claims: Claims) -> str:
    # The surname first, as on a roster: a variant may go by its letters.
    name = f"{_text(claims, 'family_name')} {_text(claims, 'given_name')}".strip()
    return name or _text(claims, "name")


def _number(claims: Claims) -> str:
    """Return the record-book number that the platform gives, if it gives one."""
    custom = _text(claims, CLAIM + "custom", "record_book")
    sourced = _text(claims, CLAIM + "lis", "person_sourcedid")
    for number in (custom, sourced):
        # A variable that the platform does not know comes back as it was typed.
        if number.strip() and not number.startswith("$"):
            return number
    return ""


def _line_item(claims: Claims) -> str:
    if SCORE_SCOPE not in _list(claims, _GRADES, "scope"):
        return ""
    return _text(claims, _GRADES, "lineitem")


def read_launch(token: str, nonce: str, target: str, settings: Lti, platform: Platform) -> Launch:
    """Check a launch and read it. `target` is the one address at which it may be aimed."""
    claims = _verified(token, settings, platform)
    kind = claims.get(CLAIM + "message_type")
    is_picking = kind == "LtiDeepLinkingRequest"
    is_staff = _has_role(claims, _STAFF)
    require(claims.get("nonce") == nonce, "nonce")
    require(_is_for_us(claims, settings), "azp")
    require(claims.get(CLAIM + "deployment_id") == settings.deployment_id, "deployment_id")
    require(claims.get(CLAIM + "version") == VERSION, "version")
    require(is_picking or kind == "LtiResourceLinkRequest", "message_type")
    require(_text(claims, "sub"), "sub")
    require(is_staff or (not is_picking and _has_role(claims, _LEARNERS)), "roles")
    if settings.courses:
        require(_text(claims, CLAIM + "context", "id") in settings.courses, "context")
    return_to = ""
    if is_picking:
        return_to = _text(claims, LINKING + "deep_linking_settings", "deep_link_return_url")
        require(settings.owns(return_to), "deep_link_return_url")
    else:
        aimed_at, _, _ = _text(claims, CLAIM + "target_link_uri").partition("?")
        require(aimed_at == target, "target_link_uri")
    return Launch(
        user=_text(claims, "sub"),
        name=_name(claims),
        email=_text(claims, "email").strip(),
        number=_number(claims),
        is_staff=is_staff,
        assignment=_text(claims, CLAIM + "custom", "assignment"),
        line_item=_line_item(claims),
        return_to=return_to,
        return_data=_text(claims, LINKING + "deep_linking_settings", "data"),
    )
