from argparse import ArgumentParser

from django.core.management.base import CommandError

from catalog.imports import prices
from catalog.imports.console import ImportCommand, Options, add_hidden_option
from catalog.imports.currencies import read_currency
from catalog.imports.plans import Plan
from catalog.numbers import NumberError


class Command(ImportCommand):
    help = "Import article numbers, prices, costs and stock from a list, of any make and kind."
    limits = prices.LIMITS

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        add_hidden_option(parser)
        parser.add_argument("--currency", default="EUR", help="for prices that name none (EUR)")
        parser.add_argument(
            "--unknown",
            choices=prices.Unknown.values,
            default="keep",
            help="what becomes of rows that name no part of the catalogue (keep)",
        )
        parser.add_argument(
            "--skip-bad",
            action="store_true",
            help="leave out and name the rows that cannot be read, and import the others",
        )

    def plan(self, data: bytes, options: Options) -> Plan:
        try:
            currency = read_currency(options["currency"]) or "EUR"
        except NumberError as error:
            raise CommandError(f"--currency: {error}") from error
        return prices.plan_prices(
            data,
            self.progress,
            currency,
            options["unknown"],
            dict(options["column"]),
            options["skip_hidden"],
            options["skip_bad"],
        )
