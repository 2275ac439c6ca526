@echo off
rem Runs a Posy command in Apache Felix. JAVA_HOME picks the Java, and JAVA_OPTS is passed to it.
setlocal
set "POSY_JAVA=java"
if defined JAVA_HOME set "POSY_JAVA=%JAVA_HOME%\bin\java"
"%POSY_JAVA%" -XX:MaxRAMPercentage=75 -XX:+UseParallelGC -Xlog:disable %JAVA_OPTS% "-Dposy.home=%~dp0.." -jar "%~dp0..\lib\posy-launcher.jar" %*
exit /b %ERRORLEVEL%
