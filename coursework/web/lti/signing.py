"""The tool's own key pair, and what it signs."""

import secrets
import time
from importlib.util import find_spec
from pathlib import Path

from coursework.common.errors import InputError, located
from coursework.common.files import digest, read_bytes, write_atomically, writing
from coursework.course.course import Course

ALGORITHM = "RS256"
_KEY_BITS = 2048
_MAX_KEY_BYTES = 100_000
_OTHERS = 0o077
"""The bits of a file's mode that let anyone but its owner use it."""


def lti_folder(course: Course) -> Path:
    if not course.folder or not course.assignment:
        raise InputError("lti.needs_term")
    return course.folder / "issued" / "lti"


class Signer:
    """The holder of the tool's key, which it makes on first use."""

    def __init__(self, course: Course) -> None:
        path = lti_folder(course) / "private-key.pem"
        if not (find_spec("jwt") and find_spec("cryptography")):
            raise InputError("lti.needs_library")
        from cryptography.hazmat.primitives import serialization as forms
        from cryptography.hazmat.primitives.asymmetric import rsa

        if not path.exists():
            new = rsa.generate_private_key(65537, _KEY_BITS)
            pem = new.private_bytes(forms.Encoding.PEM, forms.PrivateFormat.PKCS8, forms.NoEncryption())
            write_atomically(path, pem, private=True)
        with writing(path):
            if path.stat().st_mode & _OTHERS:  # A copy of the course may have lost the file's mode.
                path.chmod(0o600)
        with located(str(path)):
            try:
                key = forms.load_pem_private_key(read_bytes(path, _MAX_KEY_BYTES), None)
            except (ValueError, TypeError):
                raise InputError("lti.bad_key") from None
            if not isinstance(key, rsa.RSAPrivateKey):
                raise InputError("lti.bad_key")
        self._key = key
        self.public_pem = key.public_key().public_bytes(forms.Encoding.PEM, forms.PublicFormat.SubjectPublicKeyInfo)
        self._id = digest(self.public_pem)

    def key_set(self) -> dict[str, object]:
        from jwt.algorithms import RSAAlgorithm

        public = RSAAlgorithm.to_jwk(self._key.public_key(), as_dict=True)
        numbers = {name: public[name] for name in ("kty", "n", "e")}
        return {"keys": [numbers | {"kid": self._id, "alg": ALGORITHM, "use": "sig"}]}

    def sign(self, claims: dict[str, object], seconds: int) -> str:
        import jwt

        now = int(time.time())
        fresh = {"iat": now, "exp": now + seconds, "jti": secrets.token_hex(16)}
        return jwt.encode(claims | fresh, self._key, ALGORITHM, {"kid": self._id})
