-- SPDX-License-Identifier: GPL-2.0-only
-- Wireshark's dissector for the captures of 'asictl trace'. Each packet names it, so it needs no
-- setting. Documentation/userspace-api/captures.rst has the format and the fields.
--
-- Addresses, calls and outcomes are strings, so that a filter has the words that asictl prints.

local asi = Proto("asi", "AS-Interface")

local FORMAT = 1
local NO_ADDRESS = 0xff

-- Returns a table of the words, indexed from 0 like the kernel's enumerations.
local function words(text)
	local list, index = {}, 0

	for word in text:gmatch("%S+") do
		list[index] = word
		index = index + 1
	end
	return list
end

local CALLS = words([[data write-parameter assign-address write-id1 delete-address reset read-io
	read-id read-id1 read-id2 read-status broadcast-reset]])
local OUTCOMES = words("none good retried no-reply framing parity")
local EVENTS = words("added removed state list fault parameter address config counters claim")
local FAULTS = words([[none slave-lost missing surplus mismatched duplicate peripheral power earth
	host-watchdog master claim-watchdog]])
local LISTS = words([[lps lds las lpf lce lcs los missing surplus mismatched duplicate claimed
	pending analog provisional safety safety-tripped warning unavailable held tripped unstored]])
local CLAIM_STATES = words("waiting running tripped revoked released")
local PHASES = words("offline detection activation normal")
local MODES = words("configuration protected")
local LINE_FLAGS = words([[config-ok slave-0 auto-address-assign auto-address-available
	configuration-active normal-operation power-fail offline-ready peripheral-fault
	auto-address-enabled data-exchange-active offline paused los-tripped waiting-for-claim
	low-voltage earth-fault duplicate-address master-fault gone ctt-error identity-ok no-outputs]])
local CALL_FLAGS = words("cyclic search duplicate watchdog unsure")
local LOSSES = words("none overrun missed no-contact")

local fields = {
	record = ProtoField.string("asi.record", "Record"),
	device = ProtoField.string("asi.device", "Master"),
	cycle = ProtoField.uint64("asi.cycle", "Cycle"),
	address = ProtoField.string("asi.address", "Address"),
	number = ProtoField.uint8("asi.number", "Number", base.DEC),
	name = ProtoField.string("asi.name", "Name"),
	error = ProtoField.bool("asi.error", "Error"),

	call = ProtoField.string("asi.call", "Call"),
	value = ProtoField.uint8("asi.value", "Bits sent", base.DEC),
	reply = ProtoField.uint8("asi.reply", "Bits replied", base.DEC),
	outcome = ProtoField.string("asi.outcome", "Outcome"),
	tries = ProtoField.uint8("asi.tries", "Tries", base.DEC),
	outputs = ProtoField.uint8("asi.outputs", "Outputs", base.DEC),
	inputs = ProtoField.uint8("asi.inputs", "Inputs", base.DEC),
	cyclic = ProtoField.bool("asi.cyclic", "Repeated in each cycle", 8, nil, 0x01),
	search = ProtoField.bool("asi.search", "No slave was detected there", 8, nil, 0x02),
	duplicate = ProtoField.bool("asi.duplicate", "Several slaves answered", 8, nil, 0x04),
	watchdog = ProtoField.bool("asi.watchdog", "Sent by the card's watchdog", 8, nil, 0x08),
	unsure = ProtoField.bool("asi.unsure", "May have had older values", 8, nil, 0x10),

	event = ProtoField.string("asi.event", "Event"),
	fault = ProtoField.string("asi.fault", "Fault"),
	list = ProtoField.string("asi.list", "List"),
	added = ProtoField.string("asi.added", "Added"),
	removed = ProtoField.string("asi.removed", "Removed"),
	slaves = ProtoField.string("asi.slaves", "Slaves"),
	claim = ProtoField.string("asi.claim", "Claim"),
	phase = ProtoField.string("asi.phase", "Phase"),
	mode = ProtoField.string("asi.mode", "Mode"),
	flag = ProtoField.string("asi.flag", "Flag"),

	loss = ProtoField.string("asi.loss", "Cause of the loss"),
	lost_cycles = ProtoField.uint64("asi.lost_cycles", "Cycles lost"),
	lost_events = ProtoField.uint64("asi.lost_events", "Events lost"),
}
asi.fields = fields

local function note(name, text, group, severity)
	return ProtoExpert.new("asi.note." .. name, text, expert.group[group], expert.severity[severity])
end

local notes = {
	retried = note("retried", "The call had to be repeated", "SEQUENCE", "NOTE"),
	failed = note("failed", "The call has failed", "RESPONSE_CODE", "WARN"),
	duplicate = note("duplicate", "More than one slave has answered", "PROTOCOL", "WARN"),
	watchdog = note("watchdog", "The card's watchdog has made this call", "SEQUENCE", "WARN"),
	fault = note("fault", "Fault", "RESPONSE_CODE", "ERROR"),
	loss = note("loss", "The trace has a gap", "SEQUENCE", "WARN"),
	unknown = note("unknown", "Only a later version can decode this", "UNDECODED", "NOTE"),
	short = note("short", "The packet is too short", "MALFORMED", "ERROR"),
}
asi.experts = notes

-- Wireshark comes with Lua 5.2, 5.3 or 5.4, which have no bit operations in common.
local function has_bit(value, bit)
	return math.floor(value / 2 ^ bit) % 2 == 1
end

local function name_of(list, index)
	return list[index] or "unknown"
end

local function address_text(address)
	return string.format("%d%s", address % 32, address >= 32 and "B" or "")
end

-- Returns the bits of value that are in mask, as text from D3 to D0 and as a number.
local function masked(value, mask)
	local text, number = "", 0

	for bit = 3, 0, -1 do
		local on = has_bit(mask, bit) and has_bit(value, bit)

		text = text .. (on and "1" or has_bit(mask, bit) and "0" or ".")
		number = 2 * number + (on and 1 or 0)
	end
	return text, number
end

local function add_bits(tree, field, range, value, mask)
	local text, number = masked(value, mask)

	tree:add(field, range, number):append_text(" (" .. text .. ")")
	return text
end

local function add_word(tree, field, range, list)
	local word = name_of(list, range:uint())

	tree:add(field, range, word)
	return word
end

local function add_address(tree, range, address)
	tree:add(fields.address, range, address_text(address))
	tree:add(fields.number, range, address % 32):set_generated()
end

local function is_in(list, address)
	return has_bit(list(7 - math.floor(address / 8), 1):uint(), address % 8)
end

-- Adds a field for each address that is in the list, and for which wanted() is true if it is given.
local function add_list(tree, field, list, wanted)
	local texts = {}

	for address = 0, 63 do
		if is_in(list, address) and (not wanted or wanted(address)) then
			texts[#texts + 1] = address_text(address)
			tree:add(field, list, address_text(address))
		end
	end
	return table.concat(texts, ",")
end

local function or_none(text)
	return text == "" and "none" or text
end

-- So that a filter for an address also finds the events about it.
local function add_addresses(tree, list)
	for address = 0, 63 do
		if is_in(list, address) then
			add_address(tree, list, address)
		end
	end
end

-- Adds what follows from the outcome and the flags. Returns words for those that are remarkable.
local function judge_call(tree, range, call, outcome)
	local flags, remarks = range:uint(), {}
	local expected = outcome == "no-reply" and (has_bit(flags, 1) or call == "broadcast-reset")
	local failed = outcome ~= "good" and not expected

	tree:add(fields.tries, range, has_bit(flags, 0) and outcome ~= "good" and 2 or 1)
		:set_generated()
	for bit = 0, #CALL_FLAGS do
		tree:add(fields[CALL_FLAGS[bit]], range)
		remarks[#remarks + 1] = bit > 0 and has_bit(flags, bit) and CALL_FLAGS[bit] or nil
	end
	if failed then
		tree:add_proto_expert_info(outcome == "retried" and notes.retried or notes.failed)
	end
	if has_bit(flags, 2) then
		tree:add_proto_expert_info(notes.duplicate)
	end
	if has_bit(flags, 3) then
		tree:add_proto_expert_info(notes.watchdog)
	end
	if failed or has_bit(flags, 2) then
		tree:add(fields.error, range, true):set_generated()
	end
	return #remarks > 0 and "  (" .. table.concat(remarks, ", ") .. ")" or ""
end

local function dissect_call(body, tree)
	local call = add_word(tree, fields.call, body(0, 1), CALLS)
	local outcome = add_word(tree, fields.outcome, body(3, 1), OUTCOMES)
	local answered = outcome == "good" or outcome == "retried"
	local value, reply = body(1, 1), body(2, 1)
	local output_bits, input_bits = body(5, 1):uint(), body(6, 1):uint()
	local info = call

	if call == "assign-address" then
		tree:add(fields.value, value)
		info = info .. " " .. value:uint()
	elseif call == "data" or call == "write-parameter" or call == "write-id1" then
		info = info .. " " .. add_bits(tree, fields.value, value, value:uint(), 0xf)
	end
	info = info .. " -> " .. (answered and add_bits(tree, fields.reply, reply, reply:uint(), 0xf) or
		"-") .. " " .. outcome
	-- An output that is on is 0 on the wire.
	if output_bits ~= 0 then
		info = info .. "  out " ..
			add_bits(tree, fields.outputs, value, 255 - value:uint(), output_bits)
	end
	if input_bits ~= 0 and answered then
		info = info .. "  in " .. add_bits(tree, fields.inputs, reply, reply:uint(), input_bits)
	end
	return info .. judge_call(tree, body(4, 1), call, outcome)
end

-- Each of these adds the fields of one type of event, and returns the rest of its summary.
local events = {}

function events.state(body, tree)
	local info = " " .. add_word(tree, fields.phase, body(4, 1), PHASES) .. ", " ..
		add_word(tree, fields.mode, body(5, 1), MODES) .. " mode:"

	for bit = 0, #LINE_FLAGS do
		if has_bit(body(11, 4):uint(), bit) then
			tree:add(fields.flag, body(11, 4), LINE_FLAGS[bit])
			info = info .. " " .. LINE_FLAGS[bit]
		end
	end
	return info
end

function events.list(body, tree)
	local slaves, changed = body(15, 8), body(23, 8)
	local list = add_word(tree, fields.list, body(2, 1), LISTS)
	local added = add_list(tree, fields.added, changed, function(address)
		return is_in(slaves, address)
	end)
	local removed = add_list(tree, fields.removed, changed, function(address)
		return not is_in(slaves, address)
	end)

	add_addresses(tree, changed)
	return " " .. list .. (added ~= "" and " +" .. added or "") ..
		(removed ~= "" and " -" .. removed or "") .. ", now " ..
		or_none(add_list(tree, fields.slaves, slaves))
end

function events.fault(body, tree, slave)
	local info = " " .. add_word(tree, fields.fault, body(1, 1), FAULTS) ..
		(slave and " " .. slave or "")

	tree:add_proto_expert_info(notes.fault, "Fault:" .. info)
	tree:add(fields.error, body(1, 1), true):set_generated()
	return info
end

function events.parameter(body, tree)
	return " sent " .. add_bits(tree, fields.value, body(7, 1), body(7, 1):uint(), 0xf) ..
		", echo " .. add_bits(tree, fields.reply, body(8, 1), body(8, 1):uint(), 0xf)
end

function events.address(body, tree)
	add_address(tree, body(6, 1), body(6, 1):uint())
	return " -> " .. address_text(body(6, 1):uint())
end

function events.counters(body, tree)
	local slaves = add_list(tree, fields.slaves, body(15, 8))

	add_addresses(tree, body(15, 8))
	return " " .. (slaves == "" and "all" or slaves)
end

function events.claim(body, tree)
	add_addresses(tree, body(15, 8))
	return " " .. add_word(tree, fields.claim, body(3, 1), CLAIM_STATES) .. " " ..
		or_none(add_list(tree, fields.slaves, body(15, 8)))
end

local function dissect_event(body, tree, slave)
	local event = add_word(tree, fields.event, body(0, 1), EVENTS)

	return event .. (events[event] and events[event](body, tree, slave) or "")
end

local function dissect_loss(body, tree)
	local cause = add_word(tree, fields.loss, body(0, 1), LOSSES)

	tree:add(fields.lost_cycles, body(1, 8))
	tree:add(fields.lost_events, body(9, 8))
	tree:add_proto_expert_info(notes.loss)
	if cause == "no-contact" then
		return "loss no-contact: an unknown number of cycles"
	end
	return string.format("loss %s: %s cycles, %s events", cause, tostring(body(1, 8):uint64()),
		tostring(body(9, 8):uint64()))
end

local RECORDS = {
	{ name = "call", size = 7, dissect = dissect_call },
	{ name = "event", size = 31, dissect = dissect_event },
	{ name = "loss", size = 17, dissect = dissect_loss },
}
local HEAD_SIZE = 13

-- Returns the slave's address and name as one text, or nil if the packet is not about one slave.
local function dissect_head(packet, tree, columns)
	local address, name_length = packet(3, 1):uint(), packet(12, 1):uint()
	local device, slave = "asi" .. packet(2, 1):uint(), nil

	tree:add(fields.device, packet(2, 1), device)
	tree:add(fields.cycle, packet(4, 8))
	if address ~= NO_ADDRESS then
		add_address(tree, packet(3, 1), address)
		slave = address_text(address)
	end
	if slave and name_length > 0 then
		local name = packet(HEAD_SIZE, name_length)

		tree:add(fields.name, name, name:string(ENC_UTF_8))
		slave = slave .. " (" .. name:string(ENC_UTF_8) .. ")"
	end
	columns.src = device
	columns.dst = slave or ""
	return slave
end

function asi.dissector(packet, info, root)
	local tree = root:add(asi, packet())
	local has_head = packet:len() >= HEAD_SIZE
	local record = has_head and packet(0, 1):uint() == FORMAT and RECORDS[packet(1, 1):uint()]
	local start = has_head and HEAD_SIZE + packet(12, 1):uint()

	info.cols.protocol = "AS-i"
	if has_head and not record then
		tree:add_proto_expert_info(notes.unknown)
	elseif not has_head or packet:len() < start + record.size then
		tree:add_proto_expert_info(notes.short)
	else
		tree:add(fields.record, packet(1, 1), record.name)
		local slave = dissect_head(packet, tree, info.cols)

		info.cols.info = record.dissect(packet(start):tvb(), tree, slave)
	end
	return packet:len()
end
