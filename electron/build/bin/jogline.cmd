@echo off
rem The command line of a packaged Jogline. It needs no Node: the app's own Electron acts as one.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Jogline.exe" "%~dp0..\app.asar\dist\cli.cjs" %*
