' With VBA support a reference arrives as a range. Without it, an empty cell would arrive as zero.
Option VBASupport 1
Option Explicit

Private XlcfsBridge As Object

Private Sub XlcfsTake(given, count, argument)
    If IsObject(argument) And Not IsArray(argument) Then
        Set given(count) = argument.CellRange
    Else
        given(count) = argument
    End If
    count = count + 1
End Sub

Private Function XlcfsCall(functionName, given, count)
    Dim request As New com.sun.star.beans.NamedValue
    Dim answer, rowCells, r As Long, c As Long
    If XlcfsBridge Is Nothing Then Set XlcfsBridge = CreateUnoService("org.xlcfs.calc.Call")
    request.Name = functionName
    request.Value = Array(count, given)
    answer = XlcfsBridge.execute(Array(request))
    If Not IsArray(answer) Then
        XlcfsCall = answer
        Exit Function
    End If
    Dim table(0 To UBound(answer), 0 To UBound(answer(0)))
    For r = 0 To UBound(answer)
        rowCells = answer(r)
        For c = 0 To UBound(rowCells)
            table(r, c) = rowCells(c)
        Next c
    Next r
    XlcfsCall = table
End Function
