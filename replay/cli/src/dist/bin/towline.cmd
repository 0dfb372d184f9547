@echo off
rem Runs an unpacked Towline. JAVA_HOME chooses the JVM, and JAVA_OPTS adds flags.
setlocal DisableDelayedExpansion

set "TOWLINE_JAVA="
for %%J in (java.exe) do set "TOWLINE_JAVA=%%~$PATH:J"
rem People often set JAVA_HOME with quotes around it.
if not defined JAVA_HOME goto run
set "TOWLINE_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:run
if not defined TOWLINE_JAVA goto noJava
if not exist "%TOWLINE_JAVA%" goto noJava

"%TOWLINE_JAVA%" "@%~dp0..\config\java.options" %JAVA_OPTS% -jar "%~dp0..\towline-cli.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo towline: Java 17 or later is needed; put it on the PATH, or set JAVA_HOME 1>&2
exit /b 2
