@echo off
rem The app, for a double click, or for a data file that is dropped on this one.
setlocal
title iec216
if not exist "%~dp0python\python.exe" goto not_unzipped

rem Data are not to be saved among the program's files, which an upgrade replaces.
if "%~1"=="" cd /d "%USERPROFILE%"
if "%~1"=="" if exist Documents cd Documents

"%~dp0python\python.exe" -m iec216_basic_port %*
set status=%errorlevel%
if not %status%==0 pause
exit /b %status%

:not_unzipped
echo Unzip the whole folder first: right-click the zip, and choose Extract All.
pause
exit /b 2
