// SPDX-License-Identifier: GPL-2.0-only
// The part of the page that shows one line.
import { clock, counted, make, named, show, showText } from "./dom.js";
import { Past } from "./past.js";
import { plot } from "./plot.js";
import { SlaveTable, grid, legend, slaveLabel, suspects } from "./slaves.js";

function facts(line) {
	return [
		`${line.phase} phase`,
		`${line.mode} mode`,
		"cycle_us" in line && `cycle ${(line.cycle_us / 1000).toFixed(1)} ms`,
		"voltage_mv" in line && `${(line.voltage_mv / 1000).toFixed(1)} V`,
		"symmetry" in line && `symmetry ${line.symmetry}%`,
		`${line.simulated ? "simulated " : ""}card ${line.serial}, line ${line.line}`,
	].filter(Boolean);
}

function items(texts) {
	return texts.map(text => make("li", "", text));
}

function events(list) {
	if (!list.length)
		return items(["None since asi-web was started"]);
	return list.map(event => make("li", event.fault ? "fault" : "",
		make("time", "", clock(new Date(event.unix_ms))), " ",
		make("span", "", event.text)));
}

// A channel such as 4:0 goes by its own name if it has one, and else by its slave's.
function channelTitle(line, side, channel) {
	const slave = line.slaves.find(each => each.address === channel.split(":")[0]) || {};
	const point = (slave.points || []).find(each => each[0] === side && each[1] === channel);

	if (point)
		return [named(point[2]), `, ${side} ${channel}`];
	return slave.name ? [...slaveLabel(slave), `, ${side} ${channel}`] : [`${side} ${channel}`];
}

function thousandths(range) {
	return range && range.map(value => value / 1000);
}

function plots(line, past, errorUnit) {
	const all = [
		[["Errors"], past.errors("line", line.counts_calls), errorUnit],
		[["Cycle time"], past.series(period => thousandths(period.cycle_us)), " ms"],
		[["Voltage"], past.series(period => thousandths(period.voltage_mv)), " V"],
	];

	for (const side of ["input", "output"]) {
		const channels = past.periods.flatMap(period => Object.keys(period[side]));

		for (const channel of new Set(channels))
			all.push([channelTitle(line, side, channel),
				past.series(period => period[side][channel]), ""]);
	}
	return all.filter(([, series]) => series.points.length).map(each => plot(...each));
}

export class LineView {
	constructor(device, fetchJson) {
		const template = document.getElementById("line").content;

		this.root = template.firstElementChild.cloneNode(true);
		this.root.id = device;
		this.past = new Past(device, fetchJson);
		this.table = new SlaveTable(this.part("tbody"), device);
		showText(this.part("h2"), device);
	}

	part(selector) {
		return this.root.querySelector(selector);
	}

	showVerdict(line) {
		const problems = line.advice ? line.advice.length : 0;
		const alarm = this.part(".problem"), verdict = this.part(".verdict");

		this.root.classList.toggle("stale", "problem" in line);
		alarm.hidden = !line.problem;
		showText(alarm, `STALE: ${line.device} cannot be read: ${line.problem}`);
		verdict.className = `verdict badge ${problems ? "is-missing" : "is-ok"}`;
		showText(verdict, problems ? `! ${counted(problems, "problem")}` : "+ no problem");
		this.part(".data").hidden = !line.slaves;
	}

	showSlaves(line, marks) {
		const states = line.slaves.map(slave => [slave.address, slave.name, slave.state]);
		const troubled = suspects(line.slaves);

		this.part(".suspects").hidden = !troubled.length;
		show(this.part(".suspects ul"), troubled.map(item => item.textContent),
			() => troubled);
		show(this.part(".grid"), states, () => grid(line.slaves, marks, line.device));
		show(this.part(".legend"), states, () => legend(line.slaves, marks));
	}

	update(line, state) {
		this.showVerdict(line);
		if (!line.slaves)
			return;
		const errorUnit = line.counts_calls ? "%" : ` in ${state.period_s} s`;

		this.past.update(line, state);
		show(this.part(".facts"), facts(line), items);
		show(this.part(".advice"), line.advice, items);
		this.showSlaves(line, state.marks);
		this.table.update(line, state.marks, this.past, errorUnit);
		for (const span of this.root.querySelectorAll(".span"))
			showText(span, this.past.spanText);
		// Plots are the most work for a phone, so they change only every two seconds.
		show(this.part(".plots"), [Math.floor(Date.now() / 2000), this.past.next], () =>
			plots(line, this.past, errorUnit));
		show(this.part(".events"), line.events, events);
	}
}
