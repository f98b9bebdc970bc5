"""What a list of wanted parts holds, whatever it came as."""

from dataclasses import dataclass, field

from catalog.markings import Reading

PIECE, METRE = "piece", "m"


@dataclass(frozen=True)
class WantedPart:
    # As it was written, and the words of it that name the part.
    text: str
    designation: str
    reading: Reading
    # Pieces or metres. For a Kraftband the pieces are bands, and not their ribs.
    quantity: float | None = None
    unit: str = PIECE
    customer_number: str = ""
    # Where it stands in a file: `list.xlsx, row 4`.
    place: str = ""
    # What was guessed or could not be read, in words for the user.
    remark: str = ""


@dataclass(frozen=True)
class Attachment:
    name: str
    content_type: str
    data: bytes


@dataclass(frozen=True)
class Mail:
    sender_name: str
    sender_email: str
    subject: str
    text: str
    attachments: tuple[Attachment, ...] = ()
    # The text of its HTML form, if that has tables. Their plain form loses the rows.
    tabular_text: str = ""


@dataclass
class PartList:
    lines: list[WantedPart] = field(default_factory=list)
    # Every other line that has text, read as far as it goes, so that it can be taken in.
    skipped: list[WantedPart] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    mail: Mail | None = None

    def extend(self, other: "PartList") -> None:
        self.lines += other.lines
        self.skipped += other.skipped
        self.notes += other.notes
