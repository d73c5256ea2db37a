/* `paneld --add-token`. */
#include "daemon/net/enrol.h"

#include <fcntl.h>
#include <netdb.h>
#include <openssl/pem.h>
#include <openssl/rand.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>
#include <pwd.h>
#include <stdio.h>
#include <unistd.h>

#define SERVICE_USER "paneld"

enum { TOKEN_BYTES = 24 };

/* When root makes the files, they are for the service, which does not run as root. */
static FILE *open_for_daemon(const char *path, int flags, mode_t mode, struct error *error)
{
	const struct passwd *user = geteuid() == 0 ? getpwnam(SERVICE_USER) : NULL;
	const int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW | flags, mode);
	FILE *file = fd >= 0 && (!user || fchown(fd, user->pw_uid, (gid_t)-1) == 0) ? fdopen(fd, "a") : NULL;

	if (!file)
		error_format(error, "cannot write %s: %s; %s", path, strerror(errno),
			     errno == EEXIST ? "remove it, or put its certificate back" : "run this with sudo");
	if (!file && fd >= 0)
		close(fd);
	return file;
}

static int close_checked(FILE *file, bool written, const char *path, struct error *error)
{
	written = written && fflush(file) == 0 && fsync(fileno(file)) == 0;
	if (fclose(file) != 0 || !written)
		return error_set(error, -EIO, "cannot write %s: %s", path, strerror(errno));
	return 0;
}

/* Valid for all time: a kiosk's clock may be anything, and clients check the fingerprint. */
static bool fill_certificate(X509 *certificate, EVP_PKEY *key, const char *host)
{
	X509_NAME *name = X509_get_subject_name(certificate);
	char names[HOST_NAME_MAX + 64];
	uint64_t serial;

	snprintf(names, sizeof names, "DNS:%s,DNS:localhost,IP:127.0.0.1,IP:::1", host);

	X509_EXTENSION *extension = X509V3_EXT_conf_nid(NULL, NULL, NID_subject_alt_name, names);
	const bool filled =
		extension && RAND_bytes((unsigned char *)&serial, sizeof serial) == 1 &&
		ASN1_INTEGER_set_uint64(X509_get_serialNumber(certificate), serial >> 1) &&
		X509_set_version(certificate, X509_VERSION_3) &&
		ASN1_TIME_set_string_X509(X509_getm_notBefore(certificate), "19700101000000Z") &&
		ASN1_TIME_set_string_X509(X509_getm_notAfter(certificate), "99991231235959Z") &&
		X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_UTF8, (const unsigned char *)host, -1, -1, 0) &&
		X509_set_issuer_name(certificate, name) && X509_set_pubkey(certificate, key) &&
		X509_add_ext(certificate, extension, -1) && X509_sign(certificate, key, EVP_sha256());

	X509_EXTENSION_free(extension);
	return filled;
}

static int save_pair(const struct access_settings *settings, const X509 *certificate, const EVP_PKEY *key,
		     struct error *error)
{
	FILE *file = open_for_daemon(settings->key, O_EXCL, 0600, error);

	if (!file)
		return -EIO;

	int result = close_checked(file, PEM_write_PrivateKey(file, key, NULL, NULL, 0, NULL, NULL), settings->key,
				   error);

	file = result == 0 ? open_for_daemon(settings->certificate, O_EXCL, 0644, error) : NULL;
	result = file ? close_checked(file, PEM_write_X509(file, certificate), settings->certificate, error) : -EIO;
	if (result < 0)
		unlink(settings->key);
	if (result < 0 && file)
		unlink(settings->certificate);
	return result;
}

static int make_certificate(const struct access_settings *settings, const char *host, struct error *error)
{
	EVP_PKEY *key = EVP_EC_gen("P-256");
	X509 *certificate = X509_new();
	const int result =
		key && certificate && fill_certificate(certificate, key, host) ?
			save_pair(settings, certificate, key, error) :
			error_set(error, -EIO, "OpenSSL could not make a certificate for the host name '%s'", host);

	X509_free(certificate);
	EVP_PKEY_free(key);
	return result;
}

static int make_token(const char *path, const char *name, enum role role, char *token, struct error *error)
{
	unsigned char bytes[TOKEN_BYTES];
	char digest[DIGEST_TEXT_SIZE];

	if (RAND_bytes(bytes, sizeof bytes) != 1)
		return error_set(error, -EIO, "OpenSSL has no random bytes");
	for (size_t i = 0; i < sizeof bytes; i++)
		snprintf(token + 2 * i, 3, "%02x", bytes[i]);
	digest_text(token, strlen(token), digest);

	FILE *file = open_for_daemon(path, O_APPEND, 0600, error);

	/* The newline comes first as well, in case an editor has left the last line without one. */
	return file ? close_checked(file, fprintf(file, "\n%s %s %s\n", name, role_name(role), digest) > 0, path,
				    error) :
		      -EIO;
}

static void print_instructions(const struct config *config, const char *host, const char *token,
			       const char *fingerprint)
{
	char port[NI_MAXSERV] = DEFAULT_PORT;

	if (config->listen.tcp_count)
		getnameinfo((const struct sockaddr *)config->listen.tcp, sizeof config->listen.tcp[0], NULL, 0,
			    port, sizeof port, NI_NUMERICSERV);
	printf("# For the remote host. The token is shown only this once.\n"
	       "export PANELD_ADDRESS=tls://%s:%s\nexport PANELD_FINGERPRINT=%s\nexport PANELD_TOKEN=%s\n",
	       host, port, fingerprint, token);
	if (config->listen.tcp_count)
		printf("# Here, run: systemctl reload paneld\n");
	else
		printf("# Here, add tcp = 0.0.0.0:%s to [listen] in the config, and run: systemctl restart "
		       "paneld\n",
		       port);
}

int enrol(const struct config *config, const char *name, enum role role, struct error *error)
{
	const struct access_settings *settings = &config->access;
	char host[HOST_NAME_MAX + 1] = "localhost", token[2 * TOKEN_BYTES + 1], fingerprint[DIGEST_TEXT_SIZE];
	struct access known;
	int result = 0;

	if (!config->path[0])
		return error_set(error, -ENOENT,
				 "tokens are kept beside the config; create " DEFAULT_CONFIG ", or give --config");
	if (!token_name_valid(name))
		return error_set(error, -EINVAL, "a token's name is 1 to 64 letters, digits and . _ - @");
	gethostname(host, sizeof host - 1);
	if (access(settings->certificate, F_OK) != 0)
		result = make_certificate(settings, host, error);
	if (result < 0 || (result = access_load(&known, settings, error)) < 0)
		return result;
	if (access_find_name(&known, name))
		result = error_set(error, -EEXIST,
				   "there is a token '%s' already; choose another name, or remove its line from %s",
				   name, settings->tokens);
	else if (!known.tls || !digest_certificate(SSL_CTX_get0_certificate(known.tls), fingerprint))
		result = error_set(error, -EIO, "cannot read the certificate %s", settings->certificate);
	else
		result = make_token(settings->tokens, name, role, token, error);
	if (result == 0)
		print_instructions(config, host, token, fingerprint);
	access_finish(&known);
	return result;
}
