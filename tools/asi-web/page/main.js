// SPDX-License-Identifier: GPL-2.0-only
// Fetches the state again and again, and says so at once when it no longer comes.
import { clock, showText } from "./dom.js";
import { LineView } from "./line.js";

const POLL_MS = 500;
const STALE_MS = 1500;
const GIVE_UP_MS = 4000;

const views = new Map();
let title = "AS-i";
// When the request was sent whose answer is shown. Unlike the browser's other clock, this one goes
// on while a phone sleeps.
let askedAt = null;
let failed = false;

async function fetchJson(url) {
	const aborter = new AbortController();
	const timer = setTimeout(() => aborter.abort(), GIVE_UP_MS);

	try {
		const response = await fetch(url, { signal: aborter.signal });

		if (!response.ok)
			throw new Error(response.statusText);
		return await response.json();
	} finally {
		clearTimeout(timer);
	}
}

function judgeAge() {
	const stale = failed || (askedAt !== null && Math.abs(Date.now() - askedAt) > STALE_MS);
	const banner = document.getElementById("stale");
	const since = askedAt === null ? "" : clock(new Date(askedAt));

	document.body.classList.toggle("stale", stale);
	document.title = stale ? `STALE: ${title}` : title;
	banner.hidden = !stale;
	showText(banner, since ? `STALE: no data since ${since}. The machine may have changed.` :
		"STALE: asi-web does not answer.");
	if (since)
		showText(document.getElementById("updated"), (stale ? "As of " : "Live ") + since);
}

function showState(state) {
	for (const [device, view] of views) {
		if (!state.lines.some(line => line.device === device)) {
			view.root.remove();
			views.delete(device);
		}
	}
	for (const line of state.lines) {
		if (!views.has(line.device)) {
			views.set(line.device, new LineView(line.device, fetchJson));
			document.getElementById("lines").append(views.get(line.device).root);
		}
		views.get(line.device).update(line, state);
	}
	title = `AS-i on ${state.host}`;
	showText(document.getElementById("host"), `on ${state.host}`);
	document.getElementById("no-lines").hidden = state.lines.length > 0;
}

async function poll() {
	const began = Date.now();

	try {
		showState(await fetchJson("state"));
		askedAt = began;
		failed = false;
	} catch (error) {
		failed = true;
	}
	judgeAge();
	setTimeout(poll, Math.min(Math.max(began + POLL_MS - Date.now(), 0), POLL_MS));
}

document.addEventListener("visibilitychange", judgeAge);
setInterval(judgeAge, POLL_MS / 2);
poll();
