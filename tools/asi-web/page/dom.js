// SPDX-License-Identifier: GPL-2.0-only
// Building elements. Strings always become text nodes, so a slave's name can never be markup.

export function make(tag, className, ...children) {
	const element = document.createElement(tag);

	element.className = className;
	element.append(...children);
	return element;
}

export function shape(tag, attributes, ...children) {
	const element = document.createElementNS("http://www.w3.org/2000/svg", tag);

	for (const [name, value] of Object.entries(attributes))
		element.setAttribute(name, value);
	element.append(...children);
	return element;
}

const shown = new WeakMap();

// Replaces the children by those of build(), but only if the data differs from the last time. What
// has not changed can thus be selected and scrolled.
export function show(element, data, build) {
	const key = JSON.stringify(data);

	if (shown.has(element) && shown.get(element) === key)
		return;
	shown.set(element, key);
	element.replaceChildren(...build(data));
}

export function showText(element, text) {
	show(element, text, () => [text]);
}

// A name is set apart, so that one in a right-to-left script does not reorder what is around it.
export function named(text) {
	return make("bdi", "name", text);
}

export function counted(count, noun) {
	return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function clock(date) {
	const time = date.toLocaleTimeString([], { hourCycle: "h23" });

	return date.toDateString() === new Date().toDateString() ? time :
		`${date.toLocaleDateString()} ${time}`;
}
