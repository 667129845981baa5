// SPDX-License-Identifier: GPL-2.0-only
/* Reading a text file line by line, and converting it to UTF-8. */
#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "files/textfile.h"
#include "text/text.h"

#define UTF8_BOM	"\xef\xbb\xbf"
#define DOS_END		'\x1a'

/*
 * Converts @bytes to a NUL-terminated UTF-8 string, which replaces *@result. It stops at the first
 * invalid character, and returns whether it converted everything.
 */
static bool convert(const char *encoding, char *bytes, size_t *size, char **result)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	size_t room = 3 * *size, left = *size;
	char *out = calloc(1, room + 1);

	free(*result);
	*result = out;
	if (out && (intptr_t)converter != -1)
		iconv(converter, &bytes, &left, &out, &room);
	if ((intptr_t)converter != -1)
		iconv_close(converter);
	*size = out - *result;
	return out && !left;
}

/*
 * Recognizes UTF-16 and UTF-32 by the byte order mark. UTF-16 without a mark is recognized by the
 * zero byte in its first character, which in our files is always ASCII.
 */
static const char *wide_encoding(const u8 *bytes, size_t size)
{
	if (size >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (size >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (size >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
		return "UTF-16LE";
	if (size >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
		return "UTF-16BE";
	return NULL;
}

static const char *decode(struct textfile *file)
{
	const char *encoding = wide_encoding((u8 *)file->bytes, file->size);
	char *narrow = NULL;
	bool whole;

	if (!encoding)
		return NULL;
	whole = convert(encoding, file->bytes, &file->size, &narrow);
	free(file->bytes);
	file->bytes = narrow;
	if (whole)
		return NULL;
	file->line = 1;
	for (size_t i = 0; i < file->size; i++)
		file->line += narrow[i] == '\n';
	return text("the file is cut off here, or is not the %s that it seems to be", encoding);
}

const char *textfile_open(struct textfile *file, const char *path)
{
	FILE *stream = strcmp(path, "-") ? fopen(path, "re") : stdin;
	int error;

	*file = (struct textfile){};
	if (!stream)
		return strerror(errno);
	file->bytes = calloc(1, TEXTFILE_MAX_BYTES + 2);
	file->size = file->bytes ? fread(file->bytes, 1, TEXTFILE_MAX_BYTES + 1, stream) : 0;
	error = ferror(stream) ? errno : 0;
	if (stream != stdin)
		fclose(stream);

	if (error || !file->bytes)
		return strerror(error ?: ENOMEM);
	if (file->size > TEXTFILE_MAX_BYTES)
		return "the file is too large: it is over 1 MiB";
	if (file->size && file->bytes[file->size - 1] == DOS_END)
		file->bytes[--file->size] = '\0';
	return decode(file);
}

/*
 * Looks for an accented letter in UTF-8. Read as Windows-1252, its two bytes would be nonsense such
 * as "A with tilde, currency sign", so a line that has one is not Windows-1252.
 */
static bool has_utf8_letter(const char *bytes, size_t length)
{
	for (size_t i = 1; i < length; i++) {
		if ((u8)bytes[i - 1] == 0xc3 && ((u8)bytes[i] & 0xc0) == 0x80)
			return true;
	}
	return false;
}

static bool is_ascii(const char *bytes, size_t length)
{
	while (length && !(bytes[length - 1] & 0x80))
		length--;
	return !length;
}

/* The encoding is detected for each line: a file changed in several editors can mix encodings. */
const char *textfile_next(struct textfile *file, char **line)
{
	char *start = file->bytes + file->position;
	size_t length = strcspn(start, "\r\n"), size = length;

	*line = NULL;
	if (file->position >= file->size)
		return NULL;
	file->line++;
	file->position += length;
	file->is_binary = file->position < file->size && !start[length];
	if (file->is_binary)
		return "this is not text: there is a zero byte in it";
	file->position += strncmp(start + length, "\r\n", 2) ? 1 : 2;
	file->position = min(file->position, file->size);

	/* Most lines are ASCII and need no converter, which is slow to set up. */
	if (is_ascii(start, length)) {
		start[length] = '\0';
		*line = start;
		return NULL;
	}
	if (!convert("UTF-8", start, &size, &file->converted) &&
	    (has_utf8_letter(start, length) ||
	     !convert("WINDOWS-1252", start, &length, &file->converted)))
		return "this line is not wholly UTF-8 or Windows-1252; save the file as UTF-8";
	*line = file->converted;
	while (!strncmp(*line, UTF8_BOM, strlen(UTF8_BOM)))
		*line += strlen(UTF8_BOM);
	return NULL;
}

void textfile_close(struct textfile *file)
{
	free(file->bytes);
	free(file->converted);
}

const char *textfile_fault(const char *path)
{
	struct textfile file;
	const char *wrong = textfile_open(&file, path);
	char *line = file.bytes;

	while (!wrong && line)
		wrong = textfile_next(&file, &line);
	textfile_close(&file);
	return wrong;
}
