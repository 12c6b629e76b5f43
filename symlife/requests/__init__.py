"""From options as users give them to a request for the runtime."""
