/* A bridge's listening socket. */
#include "client/bridges/common/listen.h"

#include <netdb.h>
#include <unistd.h>

static int bind_to(const struct addrinfo *place)
{
	const int fd = socket(place->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return -errno;
	setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));
	if (bind(fd, place->ai_addr, place->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0)
		return fd;

	const int code = errno;

	close(fd);
	return -code;
}

int listen_on(const char *address, const char *default_port, bool *loopback, struct error *error)
{
	const struct addrinfo hints = { .ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM };
	struct host_port split;
	struct addrinfo *found;

	if (!address[strspn(address, "0123456789")])
		return error_set(error, -EINVAL, "--listen takes HOST:PORT, such as 127.0.0.1:%s; not '%s'",
				 default_port, address);
	if (address_split(address, default_port, &split, error) < 0)
		return -EINVAL;

	const int failure = getaddrinfo(split.host, split.port, &hints, &found);

	if (failure)
		return error_set(error, -EADDRNOTAVAIL, "cannot listen on %s: %s; give an address of this machine",
				 address, gai_strerror(failure));

	/* Of a name's addresses IPv4 comes first, since many clients try nothing else. */
	const struct addrinfo *place = found;

	while (place->ai_family != AF_INET && place->ai_next)
		place = place->ai_next;

	const int fd = bind_to(place);

	*loopback = address_is_loopback(place->ai_addr);
	freeaddrinfo(found);
	if (fd < 0)
		error_format(
			error, "cannot listen on %s: %s; %s", address, strerror(-fd),
			fd == -EADDRINUSE ?
				"stop the program that has the port (`ss -ltnp` names it), or change --listen" :
				"change --listen");
	return fd;
}
