@echo off
rem Starts Headrace from an unpacked distribution. HEADRACE_JAVA_OPTIONS goes to Java, as in -Xmx8g.
setlocal
set "HEADRACE_JAVA=java"
if defined JAVA_HOME set "HEADRACE_JAVA=%JAVA_HOME%\bin\java"
"%HEADRACE_JAVA%" "@%~dp0..\lib\java.options" %HEADRACE_JAVA_OPTIONS% -jar "%~dp0..\lib\runtime.jar" %*
exit /b %ERRORLEVEL%
