/* Refuses a request that holds an unknown field or enum value. */
#include "daemon/net/validate.h"

static int check_message(const ProtobufCMessage *message, int *operation, struct error *error);

/* NOLINTBEGIN(misc-no-recursion): no message of the protocol contains its own kind */
static int check_list(ProtobufCMessage *const *list, size_t count, int *operation, struct error *error)
{
	for (size_t i = 0; i < count; i++) {
		const int result = check_message(list[i], operation, error);

		if (result < 0 && list[i]->descriptor == &paneld__v1__operation__descriptor)
			*operation = (int)i;
		if (result < 0)
			return result;
	}
	return 0;
}

static int check_field(const ProtobufCMessage *message, const ProtobufCFieldDescriptor *field, int *operation,
		       struct error *error)
{
	const void *member = (const char *)message + field->offset;
	const void *quantifier = (const char *)message + field->quantifier_offset;

	if ((field->flags & PROTOBUF_C_FIELD_FLAG_ONEOF) && *(const uint32_t *)quantifier != field->id)
		return 0;
	if (field->type == PROTOBUF_C_TYPE_ENUM &&
	    !protobuf_c_enum_descriptor_get_value(field->descriptor, *(const int *)member))
		return error_set(error, -EOPNOTSUPP,
				 "%s.%s has no value %d in paneld " PANELD_VERSION "; upgrade the daemon",
				 message->descriptor->short_name, field->name, *(const int *)member);
	if (field->type != PROTOBUF_C_TYPE_MESSAGE)
		return 0;
	if (field->label == PROTOBUF_C_LABEL_REPEATED)
		return check_list(*(ProtobufCMessage *const *const *)member, *(const size_t *)quantifier, operation,
				  error);

	const ProtobufCMessage *inner = *(ProtobufCMessage *const *)member;

	return inner ? check_message(inner, operation, error) : 0;
}

static int check_message(const ProtobufCMessage *message, int *operation, struct error *error)
{
	const ProtobufCMessageDescriptor *type = message->descriptor;
	int result = 0;

	if (message->n_unknown_fields)
		return error_set(error, -EOPNOTSUPP,
				 "%s has no field %u in paneld " PANELD_VERSION "; upgrade the daemon",
				 type->short_name, message->unknown_fields[0].tag);
	for (unsigned i = 0; i < type->n_fields && result == 0; i++)
		result = check_field(message, &type->fields[i], operation, error);
	return result;
}
/* NOLINTEND(misc-no-recursion) */

int request_validate(const Paneld__V1__Request *request, int *operation, struct error *error)
{
	*operation = -1;
	return check_message(&request->base, operation, error);
}
