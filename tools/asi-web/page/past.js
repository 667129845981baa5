// SPDX-License-Identifier: GPL-2.0-only
// The last hour of a line. The server sums it up in numbered periods, and each is fetched once.

// Until there is an hour of data, the plots show less, but at least this many seconds.
const SHORTEST_SPAN_S = 300;

export class Past {
	constructor(device, fetchJson) {
		this.device = device;
		this.fetchJson = fetchJson;
		this.forget();
	}

	forget() {
		this.closed = [];
		this.next = 0;
		this.open = null;
	}

	// Takes the period that is still open, which comes with each state.
	update(line, state) {
		const card = `${line.serial}-${line.line}`;

		// The numbers start again when the machine has been restarted.
		if (card !== this.card || (this.open && line.period.number < this.open.number))
			this.forget();
		this.card = card;
		this.open = line.period;
		this.periodS = state.period_s;
		this.closed = this.closed.filter(period =>
			period.number > this.open.number - state.periods);
		if (this.next < this.open.number && !this.fetching)
			this.catchUp();
	}

	// A failure needs no handling here: the next update tries again.
	async catchUp() {
		const first = this.next;

		this.fetching = true;
		const part = await this.fetchJson(`history?device=${this.device}&from=${first}`)
			.catch(() => null);

		this.fetching = false;
		if (!part || this.next !== first || part.next <= first)
			return;
		this.closed.push(...part.periods);
		this.next = part.next;
		if (this.open && this.next < this.open.number)
			this.catchUp();
	}

	get periods() {
		return this.closed.filter(each => each.number < this.open.number).concat(this.open);
	}

	// The number of periods that the plots show.
	get span() {
		const step = SHORTEST_SPAN_S / this.periodS;

		return Math.ceil((this.open.number - this.periods[0].number + 1) / step) * step;
	}

	get spanText() {
		const minutes = this.span * this.periodS / 60;

		return minutes >= 60 ? "last hour" : `last ${minutes} minutes`;
	}

	// Returns what plot.js draws. pick() gives a period's least and greatest value, or none.
	series(pick) {
		const span = this.span;
		const points = this.periods.filter(pick).map(period =>
			[period.number - this.open.number + span - 1, ...pick(period)]);

		return { span, minutes: span * this.periodS / 60, points };
	}

	// Returns the errors of a slave, or of "line". They are a percentage of the calls, or else,
	// if the master does not count good calls, their number in each period.
	errors(key, countsCalls) {
		const calls = period => period.calls[key] || [0, 0, 0];
		const rate = ([good, bad]) => countsCalls && bad ? 100 * bad / (good + bad) : bad;
		const series = this.series(period => [0, rate(calls(period))]);
		const losses = this.series(period => calls(period)[2] && [0, 0]);

		return { ...series, losses: losses.points.map(([x]) => x) };
	}
}
