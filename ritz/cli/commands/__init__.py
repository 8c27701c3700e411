"""One module for each subcommand, found by its name.

A module's docstring is the command's help: a summary line, then the details and an example. It has
``configure(parser)`` and ``run(arguments) -> exit status``, and imports anything heavy inside ``run``,
because every command's module is loaded on every call.
"""
