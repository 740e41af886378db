"""From files to submissions. A server asks again and again, so what each file gave is kept until that file changes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import tzinfo

from coursework.common.errors import InputError, Message, row_place
from coursework.common.files import digest
from coursework.common.progress import Progress, silent
from coursework.term.cache import Cache
from coursework.term.intake.arrivals import Arrival, Arrivals
from coursework.term.intake.contents import Content, Identity, contents_of, identity_of, unreadable
from coursework.term.intake.dating import is_one_download, when_of
from coursework.term.intake.files import File
from coursework.term.intake.owners import Owners
from coursework.term.intake.submission import Source, Submission, sender_in


@dataclass
class Intake:
    """It is for one work, and for as long as its fields stay the same."""

    arrivals: Arrivals
    cache: Cache
    vocabulary: frozenset[str]
    owners: Owners
    zone: tzinfo
    _known: dict[str, tuple[File, list[Submission]]] = field(default_factory=dict, compare=False)

    def submissions(self, files: Sequence[File], progress: Progress = silent) -> list[Submission]:
        """Return every sheet in the files, in their order, each with its time and its student."""
        new = [file for file in files if self._known.get(file.path, (None,))[0] != file]
        read = dict(zip(map(id, new), self._read(new, progress), strict=True))
        submissions = []
        for file in files:
            submissions += read[id(file)] if id(file) in read else self._known[file.path][1]
        return submissions

    def _read(self, files: list[File], progress: Progress) -> list[list[Submission]]:
        version = digest(repr(sorted(self.vocabulary)).encode())
        hashes: dict[int, str] = {}
        contents: list[list[Content]] = []
        # Asked before the files are read: one that settles meanwhile may have been read before its last edit.
        settled = [bool(file.path) and file.status.is_settled for file in files]
        for index, file in enumerate(progress(files, len(files), Message("grading.progress.reading"))):
            try:
                identity = self._identity(file)
                contents.append(contents_of(file, identity, self.vocabulary, version, self.cache))
                hashes[index] = identity.hash
            except InputError as error:
                contents.append([unreadable(file, error)])
        read = []
        for index, arrival in enumerate(self._arrivals(files, hashes)):
            read.append(self._submissions(files[index], contents[index], arrival))
            if settled[index] and index in hashes:
                self._known[files[index].path] = files[index], read[index]
        return read

    def _identity(self, file: File) -> Identity:
        return identity_of(file, self.arrivals.place_of(file.path), self.cache)

    def _arrivals(self, files: list[File], hashes: dict[int, str]) -> list[Arrival]:
        """`hashes` are of the files that could be read, by their index."""
        arrivals = [Arrival(file.time) for file in files]
        loose = []
        for index, file in enumerate(files):
            if file.receipt and (arrival := self.arrivals.of_receipt(file, self.zone)):
                arrivals[index] = arrival
            elif file.path and index in hashes:
                loose.append(index)
        recorded = self.arrivals.of_loose_files([(files[index], hashes[index]) for index in loose])
        for index, arrival in zip(loose, recorded, strict=True):
            arrivals[index] = arrival
        return arrivals

    def _submissions(self, file: File, contents: list[Content], arrival: Arrival) -> list[Submission]:
        sources = [_source(file, content, arrival) for content in contents]
        one_download = is_one_download(
            [(source.sender, one.time) for source, one in zip(sources, contents, strict=True)]
        )
        owners = replace(self.owners, names=self.owners.names.as_written_at(arrival.appeared))
        submissions = []
        for source, content in zip(sources, contents, strict=True):
            for worksheet, sheet, attempt in content.sheets:
                places: tuple[Message | str, ...] = (source.name,)
                if len(content.sheets) > 1:
                    places += (worksheet, row_place(sheet.row)) if worksheet else (row_place(sheet.row),)
                when = when_of(source, sheet, content.time, arrival, self.zone, one_download)
                notes: tuple[Message, ...] = ()
                if sheet.stamp and not sheet.times and not file.receipt:
                    notes = (Message("term.time.unread", place=places, text=sheet.stamp[:40]),)
                submission = Submission(source, owners.names.on_sheet(sheet), places, attempt, when, notes=notes)
                if sheet.fault:
                    submission = submission.failed(sheet.fault)
                submissions.append(owners.identified(submission))
        return submissions


def _source(file: File, content: Content, arrival: Arrival) -> Source:
    sender = None
    own_path = content.inner
    if not file.receipt:
        sender, own_path = sender_in(file.name + content.tail, content.inner)
    # An upload's bytes are not kept with its marks.
    return Source(
        file._replace(data=None), content.tail, content.inner, own_path, sender, content.scan_type, arrival.places
    )


def note_loose_files(arrivals: Arrivals, cache: Cache, files: Sequence[File]) -> None:
    """Record the times of those that are new, without looking at what they hold."""
    hashed = []
    for file in files:
        if not file.receipt:
            try:
                hashed.append((file, identity_of(file, arrivals.place_of(file.path), cache).hash))
            except InputError:
                continue  # Marking will report it.
    arrivals.of_loose_files(hashed)
