"""One job of a listing: its share of each size, with each model checked before it is sent."""

import time
from typing import Final, NamedTuple

from geo.base.budget import Budget
from geo.check.errors import RejectedError
from geo.check.model.verdict import check_model
from geo.check.partial.verdict import check_listed
from geo.logic.model import Model
from geo.prover.listing.request import Request
from geo.prover.partial.exact import three_valued
from geo.prover.partial.selection import own_part
from geo.prover.process.child import Send
from geo.prover.process.deep import deeply
from geo.prover.status import internal_error, stop_for
from geo.search.listing.demands import Demands
from geo.search.listing.search import Listing, Seat
from geo.search.listing.sizes import SortSizes
from geo.translate.models import with_names

INTERVAL: Final = 0.05  # seconds for which a model may wait to be sent


class Find(NamedTuple):
    """The `model` is left out if it is only to be counted.

    `form` is empty if no other find can be like it.
    """

    model: Model | None
    form: bytes


class Batch(NamedTuple):
    size: int
    finds: list[Find]
    ends_size: bool


class ListingJob:
    """Sends a `Batch` now and then, or a Stop."""

    def __init__(self, request: Request, seat: Seat, send: Send) -> None:
        self.request = request
        self.seat = seat
        self.send = send
        self.size = 0
        self.finds: list[Find] = []
        self.next_batch = 0.0
        self.budget = Budget(watch=self.watch)

    def run(self) -> None:
        try:
            deeply(lambda _: self.list_all())
        except RejectedError as error:
            self.send(internal_error(f"the checker rejected a model: {error}"))
        except Exception as error:
            self.send(stop_for(error))

    def list_all(self) -> None:
        request = self.request
        demands, bounds = Demands(request.reduced, self.budget), SortSizes(request.reduced)
        if request.problem.context is not None:
            demands.three_valued |= three_valued(request.problem.context)
        for size in request.sizes:
            self.size = size
            for sizes in bounds.sharings(self.size) if self.size >= request.least else ():
                listing = Listing(request.reduced, demands, sizes, request.only, self.seat, self.budget)
                self.list_sharing(listing, repr(sizes).encode())
            self.flush(ends_size=True)

    def list_sharing(self, listing: Listing, heading: bytes) -> None:
        problem, forms = self.request.problem, set()
        while (model := listing.next_model()) is not None:
            form = b""
            if self.request.only:
                form = heading + listing.form()
                if form in forms:
                    continue
                forms.add(form)
            model = with_names(problem, model)
            if problem.context is None:
                check_model(problem, model, self.budget)
            else:
                model = own_part(problem, model)
                check_listed(problem, model, self.budget)
            self.finds.append(Find(model if self.request.wants_models else None, form))
            self.watch()

    def watch(self) -> None:
        if self.finds and time.monotonic() >= self.next_batch:
            self.flush(ends_size=False)

    def flush(self, ends_size: bool) -> None:
        self.send(Batch(self.size, self.finds, ends_size))
        self.finds, self.next_batch = [], time.monotonic() + INTERVAL
