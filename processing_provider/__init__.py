"""The Processing provider: a folder for each toolbox group, a module for each tool."""
