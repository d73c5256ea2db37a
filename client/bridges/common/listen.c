/* A bridge's listening socket. */
#include "client/bridges/common/listen.h"

#include <netdb.h>
#include <unistd.h>

int listen_resolve(struct listen_address *address, const char *given, const char *usual, struct error *error)
{
	const struct addrinfo hints = { .ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM };
	const char *text = given ? given : usual;
	struct host_port split;
	struct addrinfo *found;

	if (!text[strspn(text, "0123456789")])
		return error_set(error, -EINVAL, "--listen takes HOST:PORT, such as %s; not '%s'", usual, text);
	if (address_split(text, strrchr(usual, ':') + 1, &split, error) < 0)
		return -EINVAL;

	const int failure = getaddrinfo(split.host, split.port, &hints, &found);

	if (failure)
		return error_set(error, -EADDRNOTAVAIL, "cannot listen on %s: %s; give an address of this machine",
				 text, gai_strerror(failure));

	/* Of a name's addresses IPv4 comes first, since many clients try nothing else. */
	const struct addrinfo *place = found;

	while (place->ai_family != AF_INET && place->ai_next)
		place = place->ai_next;
	*address = (struct listen_address){ text, .size = place->ai_addrlen,
					    .loopback = address_is_loopback(place->ai_addr) };
	memcpy(&address->socket, place->ai_addr, place->ai_addrlen);
	freeaddrinfo(found);
	return 0;
}

int listen_on(const struct listen_address *address, struct error *error)
{
	const int fd = socket(address->socket.ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int)) == 0 &&
	    bind(fd, (const struct sockaddr *)&address->socket, address->size) == 0 && listen(fd, SOMAXCONN) == 0)
		return fd;

	const int code = errno;

	if (fd >= 0)
		close(fd);
	return error_set(error, -code, "cannot listen on %s: %s; %schange --listen", address->text, strerror(code),
			 code == EADDRINUSE ? "stop the program that has the port (`ss -ltnp` names it), or " : "");
}
