-- SPDX-License-Identifier: GPL-2.0-only
-- A script for CANopenTerm, which tests the model at node 3 with an independent SDO client and NMT
-- master. It prints TAP results. The caller sets the inputs of slave 1 to 6 beforehand, and checks
-- afterwards that the script has set that slave's outputs to 9.
local NODE = 3

local function check(name, good)
	print(string.format("\n%s 1 %s", good and "ok" or "not ok", name))
end

local function read(index, subindex)
	return (sdo_read(NODE, index, subindex))
end

local function write(index, subindex, size, value)
	return sdo_write(NODE, index, subindex, size, value)
end

local function eventually(condition)
	local deadline = os.time() + 30

	repeat
		if condition() then return true end
	until os.time() > deadline
	return false
end

-- Returns whether a frame with this id arrives whose first byte, after masking, equals value.
local function hears(id, value, mask)
	return eventually(function()
		local heard, _, data = can_read()

		return heard == id and data & (mask or 0xff) == value
	end)
end

-- CANopenTerm opens the interface in the background, so the first reads may fail.
check("it_answers", eventually(function() return read(0x1000, 0) == 0 end))
check("expedited_reads_of_each_size",
      read(0x1018, 0) == 4 and read(0x1017, 0) == 0 and read(0x1400, 1) == 0x203 and
      read(0x1a03, 1) == 0x20400440)
check("a_segmented_read", read(0x1008, 0) == "VBG-CAN-K5-D")
check("expedited_writes", write(0x100d, 0, 1, 7) and write(0x1016, 2, 4, 0x7e1234) and
      read(0x100d, 0) == 7 and read(0x1016, 2) == 0x7e1234)
check("a_segmented_write",
      sdo_write_string(NODE, 0x2010, 2, "12345678") and read(0x2010, 2) == "12345678")
check("wrong_accesses_are_refused",
      not (read(0x1234, 0) or read(0x1018, 5) or read(0x2000, 0) or write(0x1000, 0, 4, 1) or
	   write(0x1017, 0, 4, 1) or sdo_write_string(NODE, 0x2010, 2, "123456789")))
-- GET_PP for slave 1, whose parameter is 15.
check("a_mailbox_command", write(0x2000, 0, 3, 0x018001) and
      eventually(function() return read(0x2001, 0) == 0x0f8001 end))

check("heartbeats", write(0x1017, 0, 2, 20) and hears(0x703, 0x7f))
nmt_send_command(NODE, 0x02)
check("stopping", hears(0x703, 0x04) and not read(0x1000, 0))
nmt_send_command(NODE, 0x82)
check("resetting_the_communication",
      hears(0x703, 0) and read(0x1017, 0) == 0 and read(0x2010, 2) == "12345678")
nmt_send_command(0, 0x81)
check("resetting_all_nodes", hears(0x703, 0) and read(0x2010, 2) == "")

write(0x1800, 5, 2, 20)
nmt_send_command(NODE, 0x01)
check("inputs_come_in_a_pdo", hears(0x183, 6, 0xf))
can_write(0x203, 8, 0x09 << 56)
