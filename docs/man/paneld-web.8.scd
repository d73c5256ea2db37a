paneld-web(8)

# NAME

paneld-web - see and draw on a paneld panel over HTTP

# SYNOPSIS

*paneld-web* [_option_...]

# ROUTES

GET */*
	The live panel, with its layers, pages and health.

GET */screenshot.png* [?glass&scale=_n_], */screenshot.pbm*, */state.json*, */metrics*
	The picture, the state, and metrics for Prometheus.

POST */draw* [?layer=_name_], */notify* [?ttl=_time_&layer=_name_]
	A script as for *lcdctl batch*, or the plain text of an alert.

# OPTIONS

*--listen* _host_:_port_
	127.0.0.1:6964 by default. Beyond loopback a token is needed.

*--allow-draw*
	Turns on the POST routes and the page's script box.

*--web-token-file* _file_, *PANELD_WEB_TOKEN*
	What visitors must give, as a bearer token or as the password.

*--host* _name_
	Also answer to this name. It may be repeated.

*--certificate* _file_, *--key* _file_
	Serve HTTPS.

It finds the daemon as *lcdctl*(1) does, with the same options and variables,
and puts back what it showed after the daemon restarts.

# FILES

_/etc/default/paneld-web_
	Sets *OPTIONS*, and any variables, for the systemd unit.

# SEE ALSO

*paneld*(8), *lcdctl*(1), _/usr/share/doc/paneld/docs/web.md_
