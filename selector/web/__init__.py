"""The HTTP interface and the web page. Needs the extra `web`."""

from selector.web.app import create_app, serve

__all__ = ["create_app", "serve"]
