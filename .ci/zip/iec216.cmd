@echo off
rem The command line. It uses only the Python in this folder.
"%~dp0python\python.exe" -m iec216_basic_port %*
exit /b %errorlevel%
