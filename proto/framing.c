/* Messages on a byte stream: each is preceded by its length as a varint. */
#include "proto/framing.h"

#include <errno.h>

enum { VARINT_MAX = 10, VARINT_MORE = 0x80 };

int framing_read_varint(const uint8_t *bytes, size_t size, uint64_t *value)
{
	*value = 0;
	for (size_t i = 0; i < size; i++) {
		if (i == VARINT_MAX - 1 && bytes[i] > 1)
			return -EPROTO;
		*value |= (uint64_t)(bytes[i] & ~VARINT_MORE) << (7 * i);
		if (!(bytes[i] & VARINT_MORE))
			return (int)i + 1;
	}
	return 0;
}

int framing_peek(const struct buffer *input, size_t limit, struct framed *out)
{
	uint64_t length;
	const int prefix = framing_read_varint(input->data, input->size, &length);

	*out = (struct framed){ 0 };
	if (prefix <= 0)
		return prefix;
	if (length > limit)
		return -EMSGSIZE;
	*out = (struct framed){ input->data + prefix, (size_t)length, (size_t)prefix + (size_t)length };
	return input->size >= out->total_size;
}

int framing_append_varint(struct buffer *output, uint64_t value)
{
	uint8_t bytes[VARINT_MAX];
	size_t count = 0;

	for (; value >= VARINT_MORE; value >>= 7)
		bytes[count++] = (uint8_t)(value | VARINT_MORE);
	bytes[count++] = (uint8_t)value;
	return buffer_append(output, bytes, count);
}

int framing_append(struct buffer *output, const ProtobufCMessage *message)
{
	const size_t size = protobuf_c_message_get_packed_size(message);

	if (buffer_reserve(output, size + VARINT_MAX) < 0 || framing_append_varint(output, size) < 0)
		return -ENOMEM;
	output->size += protobuf_c_message_pack(message, output->data + output->size);
	return 0;
}

static void *allocate(void *arena, size_t size)
{
	return arena_alloc(arena, size);
}

static void free_nothing(void *arena, void *pointer)
{
}

void *framing_unpack(const ProtobufCMessageDescriptor *type, const uint8_t *bytes, size_t size, struct arena *arena)
{
	ProtobufCAllocator allocator = { allocate, free_nothing, arena };

	return protobuf_c_message_unpack(type, &allocator, size, bytes);
}
