' With VBA support a reference arrives as a range. Without it, an empty cell would arrive as zero.
Option VBASupport 1
Option Explicit

Private XlcfsBridge As Object

' Apart, because a dot after a parameter makes Basic refuse any value for it but an object.
Private Function XlcfsCellsOf(reference)
    Dim area As Object
    area = reference.CellRange
    ' Has the cells calculated now: from within the bridge, a long chain of calls would exhaust Python's stack.
    area.queryFormulaCells(4)
    XlcfsCellsOf = area
End Function

Private Sub XlcfsTake(given, count, argument)
    If IsObject(argument) And Not IsArray(argument) Then
        given(count) = XlcfsCellsOf(argument)
    Else
        given(count) = argument
    End If
    count = count + 1
End Sub

Private Function XlcfsCall(functionName, given, count)
    Dim request As New com.sun.star.beans.NamedValue
    Dim answer, rowCells, r As Long, c As Long
    On Error GoTo Failed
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
    Exit Function
Failed:
    ' As when the extension has been removed. Calc shows an array of three dimensions as #VALUE!.
    Dim noValue(0, 0, 0)
    XlcfsCall = noValue
End Function
