// SPDX-License-Identifier: GPL-2.0-only
// Drawing a series of past.js. Each period is a bar from its least to its greatest value, so that a
// short spike stays visible, and a time without data stays empty.
import { make, shape } from "./dom.js";

const HEIGHT = 100;

export function rounded(value) {
	return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(3)));
}

export function extremes(series) {
	return [Math.min(...series.points.map(point => point[1])),
		Math.max(...series.points.map(point => point[2]))];
}

// The scale spans at least a tenth of the value, so that mere jitter does not look like a swing.
function scaleOf(series) {
	const [least, most] = extremes(series);
	const missing = Math.max(Math.abs(most) / 10 - (most - least), 0) / 2;

	return least === 0 && most === 0 ? [0, 1] : [least - missing, most + missing];
}

function picture(series, [low, high], description) {
	const y = value => (HEIGHT * (high - value) / (high - low)).toFixed(1);
	const bars = series.points.map(([x, least, most]) => `M${x} ${y(least)}h1V${y(most)}h-1z`);
	const losses = (series.losses || []).map(x => `M${x + 0.5} 0V${HEIGHT}`);

	return shape("svg", { viewBox: `0 0 ${series.span} ${HEIGHT}`, preserveAspectRatio: "none",
		role: "img", "aria-label": description },
	shape("path", { class: "bars", d: bars.join("") }),
	shape("path", { class: "losses", d: losses.join("") }));
}

function rangeText(series, unit) {
	const [least, most] = extremes(series).map(rounded);

	return (least === most ? most : `${least} to ${most}`) + unit;
}

// A small plot without axes, for a row of a table.
export function sparkline(series, unit) {
	const most = extremes(series)[1];
	const words = most ? `up to ${rounded(most)}${unit}` : "none";

	return [picture(series, scaleOf(series), `Errors: ${words}`), make("span", "", words)];
}

export function plot(title, series, unit) {
	const scale = scaleOf(series), range = rangeText(series, unit);
	const losses = series.losses && series.losses.length ? ", dashes mark lost slaves" : "";

	return make("figure", "plot",
		make("figcaption", "", make("b", "", ...title), " ",
			make("span", "", range + losses)),
		make("div", "scale", make("span", "", rounded(scale[1])),
			make("span", "", rounded(scale[0]))),
		picture(series, scale, range),
		make("div", "times", make("span", "", `${series.minutes} min ago`),
			make("span", "", "now")));
}
