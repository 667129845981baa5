// SPDX-License-Identifier: GPL-2.0-only
// A line's slaves: the grid of all addresses, the table, and those that have had trouble. Each
// state has a mark and a word, so the colours only repeat what is written.
import { counted, make, named, show } from "./dom.js";
import { sparkline } from "./plot.js";

const COLUMNS = ["slave", "state", "inputs", "outputs", "owner", "errors"];
const MOST_SUSPECTS = 8;

export function slaveLabel(slave) {
	return slave.name ? [slave.address, " (", named(slave.name), ")"] : [slave.address];
}

function cell(address, slave, marks, device) {
	const state = slave ? slave.state : "absent";
	const element = make(slave ? "a" : "span", `cell is-${state}`, make("span", "", address),
		make("b", "", marks[state]));

	element.title = slave && slave.name ? `${slave.name}: ${state}` : state;
	if (slave)
		element.href = `#${device}-${address}`;
	return element;
}

// An A and a B slave share a number, and so a column.
export function grid(slaves, marks, device) {
	const at = new Map(slaves.map(slave => [slave.address, slave]));

	return Array.from({ length: 32 }, (unused, number) => make("div", "number",
		...(number ? [`${number}`, `${number}B`] : ["0"]).map(address =>
			cell(address, at.get(address), marks, device))));
}

export function legend(slaves, marks) {
	return Object.entries(marks).flatMap(([state, mark]) => {
		const count = slaves.filter(slave => slave.state === state).length;

		return count ? [make("span", "", `${count} ${state} (${mark})`), " "] : [];
	});
}

function troubleText(slave) {
	return [slave.dropouts && `lost ${counted(slave.dropouts, "time")}`,
		slave.bad_calls && counted(slave.bad_calls, "bad call")].filter(Boolean).join(", ");
}

// The worst come first. A loss weighs more than any number of bad calls.
export function suspects(slaves) {
	const all = slaves.filter(slave => slave.dropouts || slave.bad_calls).sort((a, b) =>
		(b.dropouts || 0) - (a.dropouts || 0) || (b.bad_calls || 0) - (a.bad_calls || 0));
	const items = all.slice(0, MOST_SUSPECTS).map(slave =>
		make("li", "", make("b", "", ...slaveLabel(slave)), ": ", troubleText(slave)));
	const more = all.length - MOST_SUSPECTS;

	if (more > 0)
		items.push(make("li", "", `and ${counted(more, "more slave")}`));
	return items;
}

// A slave that is not active has no values. A point is its side, its address such as 3B.0, its
// name and its value.
function values([all, points]) {
	return [make("code", "", all || "?"), ...points.map(([, point, name, value]) => {
		const on = value === "1" && !point.includes(":");

		return make("span", on ? "point on" : "point", named(name), " ",
			make("code", "", value));
	})];
}

export class SlaveTable {
	constructor(body, device) {
		this.body = body;
		this.device = device;
		this.rows = new Map();
	}

	rowOf(address) {
		if (!this.rows.has(address)) {
			const row = make("tr", "", ...COLUMNS.map(name => make("td", name)));

			row.id = `${this.device}-${address}`;
			this.rows.set(address, row);
		}
		return this.rows.get(address);
	}

	updateRow(slave, marks, errors, unit) {
		const cells = this.rowOf(slave.address).children;
		const points = side => (slave.points || []).filter(point => point[0] === side);

		show(cells[0], [slave.name, slave.profile], ([name, profile]) => [
			make("b", "", slave.address), " ", named(name || ""), " ",
			make("small", "", profile || "")]);
		show(cells[1], slave.state, state =>
			[make("span", `badge is-${state}`, `${marks[state]} ${state}`)]);
		show(cells[2], [slave.inputs, points("input")], values);
		show(cells[3], [slave.outputs, points("output")], values);
		show(cells[4], slave.owner || "", owner => owner ? [owner] : []);
		show(cells[5], errors, () => sparkline(errors, unit));
	}

	update(line, marks, past, unit) {
		show(this.body, line.slaves.map(slave => slave.address), addresses =>
			addresses.map(address => this.rowOf(address)));
		for (const slave of line.slaves)
			this.updateRow(slave, marks, past.errors(slave.address, line.counts_calls),
				unit);
	}
}
