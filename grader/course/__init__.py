"""The course operations, which the command line and the web app share."""
