"""Keeps the Python names of earlier releases importable from where they stood.

It is in the lowest package because both `catalog` and `drives` need it, and imports neither.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# `old.module` to the module that it has become, or to nothing for a package that was dissolved.
# `module:name`, with the module as it is called today, to the name's present home.
MOVED = {
    "catalog.models.commerce": "catalog.models.articles",
    "catalog.markings.finding": "catalog.markings.matching",
    "catalog.markings.names": "catalog.markings.section_names",
    "catalog.markings.short_names": "catalog.markings.v_sections",
    "catalog.markings.sifting": "catalog.markings.sieve",
    "catalog.markings.clues:Names": "catalog.markings.clues:Brands",
    "catalog.markings.products:Stock": "catalog.markings.products:SectionRange",
    "catalog.markings.section_names:certain": "catalog.markings.sections:certain",
    "catalog.markings.section_names:toothed": "catalog.markings.timing_sections:toothed",
    "catalog.markings.sections:polyflex": "catalog.markings.v_sections:polyflex",
    "catalog.markings.v_sections:doubtful": "catalog.markings.sections:doubtful",
    "catalog.sheets": "catalog.spreadsheets",
    "catalog.sheets.cells": "catalog.spreadsheets.cells",
    "catalog.sheets.files": "catalog.spreadsheets.files",
    "catalog.sheets.tables": "catalog.spreadsheets.tables",
    "catalog.sheets.writing": "catalog.spreadsheets.writing",
    "catalog.views.owning": "catalog.views.imports",
    "catalog.views.reading": "catalog.views.public",
    "drives.answers": "drives.service.answers",
    "drives.api.catalogue": "drives.api.ranges",
    "drives.desk.cautions": "drives.desk.releasing.cautions",
    "drives.desk.data_sheet": "drives.desk.documents.data_sheet",
    "drives.desk.delivery": "drives.desk.mail.delivery",
    "drives.desk.designs": "drives.desk.designing.designs",
    "drives.desk.duties": "drives.desk.designing.duties",
    "drives.desk.history": "drives.desk.inbox.history",
    "drives.desk.inquiries": "drives.desk.inbox.inquiries",
    "drives.desk.letters": "drives.desk.mail.greetings",
    "drives.desk.listed": "drives.desk.designing.drive_lists",
    "drives.desk.outbox": "drives.desk.mail.outbox",
    "drives.desk.own_words": "drives.desk.designing.own_words",
    "drives.desk.parts": "drives.desk.releasing.parts",
    "drives.desk.positions": "drives.desk.designing.positions",
    "drives.desk.postman": "drives.desk.mail.postman",
    "drives.desk.releases": "drives.desk.releasing.releases",
    "drives.desk.scanning": "drives.desk.releasing.qr_lookup",
    "drives.desk.search": "drives.desk.inbox.search",
    "drives.desk.smtp": "drives.desk.mail.smtp",
    "drives.desk.triage": "drives.desk.designing.triage",
    "drives.desk.uploads": "drives.desk.documents.uploads",
    "drives.desk.wishes": "drives.desk.designing.requested",
    "drives.engine.assumptions": "drives.engine.explain.assumptions",
    "drives.engine.candidates": "drives.engine.search.candidates",
    "drives.engine.catalogue": "drives.engine.assortment",
    "drives.engine.checks": "drives.engine.explain.checks",
    "drives.engine.cures": "drives.engine.search.cures",
    "drives.engine.design": "drives.engine.explain.design",
    "drives.engine.drives": "drives.engine.rating.batch",
    "drives.engine.figures": "drives.engine.rating.figures",
    "drives.engine.findings": "drives.engine.explain.findings",
    "drives.engine.nearest": "drives.engine.search.nearest",
    "drives.engine.pairs": "drives.engine.rating.pairs",
    "drives.engine.parts": "drives.engine.explain.parts",
    "drives.engine.per_tooth": "drives.engine.methods.per_tooth",
    "drives.engine.prices": "drives.engine.search.prices",
    "drives.engine.ranking": "drives.engine.search.ranking",
    "drives.engine.seats": "drives.engine.rating.seats",
    "drives.engine.steps": "drives.engine.rating.steps",
    "drives.engine.timing": "drives.engine.methods.timing",
    "drives.engine.timing_steps": "drives.engine.methods.timing_steps",
    "drives.engine.wedge": "drives.engine.methods.wedge",
    "drives.engine.wedge_steps": "drives.engine.methods.wedge_steps",
    "drives.entries": "drives.intake.entries",
    "drives.examples": "drives.pages.data_sheet.examples",
    "drives.existing": "",
    "drives.existing.markings": "drives.pages.check.markings",
    "drives.existing.measured": "drives.pages.check.measured",
    "drives.existing.verdict": "drives.pages.check.verdict",
    "drives.fields": "drives.intake.fields",
    "drives.forms": "drives.pages.forms",
    "drives.layouts": "",
    "drives.layouts.drawing": "drives.reports.layout_drawing",
    "drives.layouts.editing": "drives.pages.layout.editing",
    "drives.layouts.examples": "drives.pages.layout.examples",
    "drives.layouts.fields": "drives.intake.layout_fields",
    "drives.layouts.proposals": "drives.pages.layout.proposals",
    "drives.layouts.query": "drives.intake.layout_query",
    "drives.layouts.tables": "drives.reports.layout_tables",
    "drives.layouts.urls": "drives.pages.layout.urls",
    "drives.layouts.validation": "drives.intake.layout",
    "drives.layouts.views": "drives.pages.layout.views",
    "drives.links": "drives.service.links",
    "drives.results": "drives.pages.data_sheet.results",
    "drives.snapshot": "drives.service.snapshot",
    "drives.templatetags": "",
    "drives.templatetags.designs": "drives.pages.tags",
    "drives.tensioning": "drives.pages.tension.tensioning",
    "drives.urls": "drives.pages.urls",
    "drives.validation": "drives.intake.validation",
    "drives.views": "",
    "drives.views.check": "drives.pages.check.views",
    "drives.views.data_sheet": "drives.pages.data_sheet.views",
    "drives.views.downloads": "drives.pages.downloads",
    "drives.views.live": "drives.pages.live",
    "drives.views.tension": "drives.pages.tension.views",
    "drives.wording.layouts": "drives.wording.layout",
    "catalog.admin:ArticleAdmin": "catalog.article_admin:ArticleAdmin",
    "catalog.admin:ArticleForm": "catalog.article_admin:ArticleForm",
    "catalog.grids:MAX_TEETH_IN_MESH": "catalog.kinds.timing:MAX_TEETH_IN_MESH",
    "catalog.grids:MAX_BELTS": "catalog.kinds.v_belts:MAX_BELTS",
    "catalog.grids:MAX_RIBS": "catalog.kinds.v_belts:MAX_RIBS",
    "catalog.plausibility.hardware:PITCH_DIAMETER_TOLERANCE_MM": "catalog.kinds.timing:PITCH_DIAMETER_TOLERANCE_MM",
    "catalog.plausibility.hardware:OUTSIDE_DIAMETER_TOLERANCE_MM": "catalog.kinds.timing:OUTSIDE_DIAMETER_TOLERANCE_MM",
    "catalog.plausibility.hardware:BORE_SHARE_TOOTHED": "catalog.kinds.timing:BORE_SHARE",
    "catalog.plausibility.hardware:BORE_SHARE_GROOVED": "catalog.kinds.v_belts:BORE_SHARE",
    "catalog.plausibility.hardware:V_PULLEY_DENSITY": "catalog.kinds.grooved:PULLEY_DENSITY",
    "catalog.plausibility.profiles:CLOSED_FORM": "catalog.kinds.v_belts:CLOSED_FORM",
    "catalog.parts:RIB_COUNTS": "catalog.kinds.v_belts:RIB_COUNTS",
    "catalog.imports.amounts:SIGNS": "catalog.imports.currencies:SIGNS",
    "catalog.imports.amounts:currency_names": "catalog.imports.currencies:currency_names",
    "catalog.imports.amounts:read_currency": "catalog.imports.currencies:read_currency",
    "catalog.numbers:localized": "catalog.printing:localized",
    "catalog.numbers:plain": "catalog.printing:plain",
    "catalog.numbers:typed": "catalog.printing:typed",
    "catalog.spreadsheets.files:MEGABYTE": "catalog.spreadsheets.contents:MEGABYTE",
    "catalog.spreadsheets.files:DELIMITERS": "catalog.spreadsheets.text:DELIMITERS",
    "catalog.spreadsheets.files:TITLE_ROWS": "catalog.spreadsheets.contents:TITLE_ROWS",
    "catalog.spreadsheets.files:MAX_COLUMNS": "catalog.spreadsheets.contents:MAX_COLUMNS",
    "catalog.spreadsheets.files:PROGRESS_ROWS": "catalog.spreadsheets.contents:PROGRESS_ROWS",
    "catalog.spreadsheets.files:Line": "catalog.spreadsheets.contents:Line",
    "catalog.spreadsheets.files:decode": "catalog.spreadsheets.text:decode",
    "catalog.spreadsheets.files:csv_lines": "catalog.spreadsheets.text:csv_lines",
    "catalog.spreadsheets.tables:Heading": "catalog.spreadsheets.columns:Heading",
    "catalog.templatetags.figures:MISSING": "catalog.printing:MISSING",
    "catalog.templatetags.figures:num": "catalog.printing:num",
    "catalog.templatetags.figures:power": "catalog.printing:power",
    "catalog.templatetags.figures:symbols": "catalog.notation:symbols",
    "catalog.templatetags.figures:cite": "catalog.notation:cite",
    "drives.api.answers:Figure": "drives.engine.answer:Figure",
    "drives.api.answers:Availability": "drives.engine.answer:Availability",
    "drives.api.answers:Rotation": "drives.engine.answer:Rotation",
    "drives.batch.management.commands.design_batch:DEFAULTS": "drives.batch.forms:DEFAULTS",
    "drives.batch.reading:ALIASES": "drives.batch.headings:ALIASES",
    "drives.batch.reading:MORE_NAMES": "drives.batch.headings:MORE_NAMES",
    "drives.batch.reading:columns": "drives.batch.headings:columns",
    "drives.desk.designing.designs:CUSTOMERS_WORDS": "drives.desk.designing.own_words:CUSTOMERS_WORDS",
    "drives.desk.designing.designs:NotReleasable": "drives.desk.releasing.releases:NotReleasable",
    "drives.desk.designing.designs:obstacle": "drives.desk.releasing.releases:obstacle",
    "drives.desk.designing.designs:release": "drives.desk.releasing.releases:release",
    "drives.desk.mail.outbox:logger": "drives.desk.mail.delivery:logger",
    "drives.desk.mail.outbox:LEASE": "drives.desk.mail.delivery:LEASE",
    "drives.desk.mail.outbox:FIRST_RETRY": "drives.desk.mail.delivery:FIRST_RETRY",
    "drives.desk.mail.outbox:LONGEST_RETRY": "drives.desk.mail.delivery:LONGEST_RETRY",
    "drives.desk.mail.outbox:KEPT_FOR": "drives.desk.mail.delivery:KEPT_FOR",
    "drives.desk.mail.outbox:send_due": "drives.desk.mail.delivery:send_due",
    "drives.desk.mail.outbox:forget_sent": "drives.desk.mail.delivery:forget_sent",
    "drives.desk.designing.triage:Change": "drives.desk.inbox.history:Change",
    "drives.desk.forms:MOST_CHARACTERS": "drives.desk.forms.fields:MOST_CHARACTERS",
    "drives.desk.forms:YEARLY_QUANTITY": "drives.desk.forms.inquiries:YEARLY_QUANTITY",
    "drives.desk.forms:Line": "drives.desk.forms.fields:Line",
    "drives.desk.forms:Text": "drives.desk.forms.fields:Text",
    "drives.desk.forms:InquiryForm": "drives.desk.forms.inquiries:InquiryForm",
    "drives.desk.forms:EntryForm": "drives.desk.forms.inquiries:EntryForm",
    "drives.desk.forms:ContactForm": "drives.desk.forms.inquiries:ContactForm",
    "drives.desk.forms:PositionForm": "drives.desk.forms.positions:PositionForm",
    "drives.desk.forms:PartForm": "drives.desk.forms.positions:PartForm",
    "drives.desk.forms:from_check_page": "drives.desk.forms.inquiries:from_check_page",
    "drives.desk.forms:ReplyForm": "drives.desk.forms.inquiries:ReplyForm",
    "drives.desk.forms:MessageForm": "drives.desk.forms.inquiries:MessageForm",
    "drives.desk.forms:QuestionForm": "drives.desk.forms.inquiries:QuestionForm",
    "drives.desk.forms:NoteForm": "drives.desk.forms.inquiries:NoteForm",
    "drives.desk.forms:EngineerField": "drives.desk.forms.inquiries:EngineerField",
    "drives.desk.forms:StatusForm": "drives.desk.forms.inquiries:StatusForm",
    "drives.desk.forms:ReleaseForm": "drives.desk.forms.positions:ReleaseForm",
    "drives.desk.forms:JointReleaseForm": "drives.desk.forms.positions:JointReleaseForm",
    "drives.desk.forms:WithdrawalForm": "drives.desk.forms.positions:WithdrawalForm",
    "drives.desk.views.customer:logger": "drives.desk.views.sending:logger",
    "drives.desk.views.customer:Sending": "drives.desk.views.sending:Sending",
    "drives.desk.views.design:logger": "drives.desk.views.releasing:logger",
    "drives.desk.views.lists:MOST_WORDS": "drives.desk.inbox.search:MOST_WORDS",
    "drives.engine.conversion.plant:FLOW_MACHINES": "drives.engine.machines:FLOW_MACHINES",
    "drives.engine.layout.steps:Step": "drives.engine.answer:Step",
    "drives.engine.layout.rules:WRONG_BELT_SHARE": "catalog.moved:_WRONG_BELT_SHARE",
    "drives.engine.rating.pairs:Pairs": "drives.engine.rating.batch:MethodPairs",
    "drives.engine.search.ranking:Shortlist": "drives.engine.search.shortlist:Shortlist",
    "drives.engine.methods.wedge:TABLE_EDGE_M_S": "drives.engine.ranges:TABLE_EDGE_M_S",
    "drives.management.answering:first_design": "drives.service:first_design",
    "drives.reports.first_page:ordering_notes": "drives.reports.verdict:ordering_notes",
    "drives.reports.rows:force": "catalog.printing:force",
    "drives.reports.rows:torque": "catalog.printing:torque",
    "drives.reports.rows:signed": "catalog.printing:signed",
    "drives.reports.rows:money": "catalog.printing:money",
    "drives.pages.data_sheet.results:MOST_COMPARED": "drives.pages.data_sheet.selection:MOST_COMPARED",
    "drives.pages.tags:drawing": "drives.reports.tags:drawing",
    "drives.pages.tags:with_severity": "drives.reports.tags:with_severity",
    "drives.pages.tags:ordering_notes": "drives.reports.verdict:ordering_notes",
    "drives.pages.tags:halves": "drives.reports.tags:halves",
    "drives.wording.findings:Values": "drives.engine.answer:Values",
}  # fmt: skip
# Constants that no rule uses any more.
_WRONG_BELT_SHARE = 0.01
_WITH_MOVED_NAMES = {old.partition(":")[0] for old in MOVED if ":" in old}


def _moved_name(module: str, name: str) -> object:
    if not (home := MOVED.get(f"{module}:{name}")):
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    module, _, name = home.partition(":")
    return getattr(import_module(module), name)


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_moved_name, self.name)
        if self.name not in MOVED:
            super().exec_module(module)
        elif home := MOVED[self.name]:
            sys.modules[self.name] = import_module(home)


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, _Loader(name, ""), is_package=True)
        spec = PathFinder.find_spec(name, path) if name in _WITH_MOVED_NAMES else None
        if spec and spec.origin:
            spec.loader = _Loader(name, spec.origin)
        return spec


sys.meta_path.insert(0, _Finder())
